const MAX_ITEMS = 20;
const MAX_LENGTH = 300;
const MAX_DEPTH = 3;

/** Escapes what a terminal would obey: control characters, line separators and bidirectional overrides. */
export function inert(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (character) => '\\u' + character.charCodeAt(0).toString(16).padStart(4, '0'),
  );
}

export function clip(text: string, length: number = MAX_LENGTH): string {
  return text.length > length ? text.slice(0, length) + '…' : text;
}

/** A value as one short line. It never throws, and runs no getter, `toString` or `toJSON` of the user's. */
export function formatValue(value: unknown): string {
  return inert(clip(show(value, [])));
}

/** Reads a property, inherited or not, unless it is an accessor. */
function peek(object: unknown, key: string): unknown {
  if (!object) return undefined;
  const found = Object.getOwnPropertyDescriptor(object, key);
  return found ? found.value : peek(Object.getPrototypeOf(object), key);
}

function text(value: unknown): string {
  return typeof value === 'string' ? clip(value) : '';
}

function show(value: unknown, parents: unknown[]): string {
  try {
    if (typeof value === 'string') return JSON.stringify(clip(value));
    if (typeof value === 'bigint') return value + 'n';
    if (typeof value === 'function') return `[Function ${text(peek(value, 'name')) || '(anonymous)'}]`;
    if (Object(value) !== value) return Object.is(value, -0) ? '-0' : String(value);
    return parents.includes(value) ? '[Circular]' : showObject(value as object, [...parents, value]);
  } catch {
    return '[unprintable]';
  }
}

function showObject(value: object, parents: unknown[]): string {
  const type = text(peek(peek(Object.getPrototypeOf(value), 'constructor'), 'name'));
  const prefix = /^(Object|Array|)$/.test(type) ? '' : type + ' ';
  if (value instanceof Date) return prefix + new Date(value).toJSON();
  if (value instanceof RegExp)
    return `/${Reflect.get(RegExp.prototype, 'source', value)}/${Reflect.get(RegExp.prototype, 'flags', value)}`;
  if (value instanceof Error) return `[${type}: ${text(peek(value, 'message'))}]`;

  const inner = (item: unknown): string => show(item, parents);
  const property = (key: PropertyKey): string => {
    const found = Object.getOwnPropertyDescriptor(value, key);
    return !found ? '<empty>' : 'value' in found ? inner(found.value) : '[Getter]';
  };
  const list = <T>(items: Iterable<T>, print: (item: T) => string, open = '{ ', close = ' }'): string => {
    const parts: string[] = [];
    for (const item of items) {
      const isFull =
        parents.length > MAX_DEPTH || parts.length >= MAX_ITEMS || parts.join().length > MAX_LENGTH;
      parts.push(isFull ? '…' : print(item));
      if (isFull) break;
    }
    return prefix + (parts.length ? open + parts.join(', ') + close : open[0]! + close.trim());
  };

  if (value instanceof Map) {
    return list(Map.prototype.entries.call(value), ([key, item]) => `${inner(key)} => ${inner(item)}`);
  }
  if (value instanceof Set) return list(Set.prototype.values.call(value), inner);
  if (Array.isArray(value)) return list([].keys.call(value), property, '[', ']');
  if (ArrayBuffer.isView(value) && 0 in value)
    return list(Int8Array.prototype.keys.call(value), property, '[', ']');
  return list(Object.keys(value), (key) => `${/^[\w$]+$/.test(key) ? key : inner(key)}: ${property(key)}`);
}
