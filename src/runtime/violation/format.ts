// Prints a value for a message.
import { clip, inert, MAX_LENGTH } from './text.ts';

export { clip, inert };

const MAX_DEPTH = 3;

/** A value as one short line. It never throws, and runs no getter, `toString` or `toJSON` of the user's. */
export function formatValue(value: unknown): string {
  return inert(clip(show(value, [])));
}

/** Reads a property, inherited or not, unless it is an accessor. */
function peek(object: unknown, key: string): unknown {
  return (
    object &&
    (Object.getOwnPropertyDescriptor(object, key) ?? { value: peek(Object.getPrototypeOf(object), key) })
      .value
  );
}

function peekText(object: unknown, key: string): string {
  const value = peek(object, key);
  return typeof value === 'string' ? value : '';
}

function show(value: unknown, parents: unknown[]): string {
  try {
    if (typeof value === 'string') return JSON.stringify(clip(value));
    if (typeof value === 'bigint') return value + 'n';
    if (typeof value === 'function') return `[Function ${peekText(value, 'name')}]`;
    if (Object(value) !== value) return Object.is(value, -0) ? '-0' : String(value);
    return parents.includes(value) ? '[Circular]' : showObject(value as object, [...parents, value]);
  } catch {
    return '[unprintable]';
  }
}

function showObject(value: object, parents: unknown[]): string {
  const type = peekText(peek(value, 'constructor'), 'name');
  const prefix = /^(Object|Array|)$/.test(type) ? '' : type + ' ';
  if (value instanceof Date) return prefix + new Date(value).toJSON();
  if (value instanceof RegExp) return '' + new RegExp(value);
  if (value instanceof Error) return `[${type}: ${peekText(value, 'message')}]`;

  const inner = (item: unknown): string => show(item, parents);
  const property = (key: PropertyKey): string => {
    const found = Object.getOwnPropertyDescriptor(value, key);
    return found?.get ? '[Getter]' : inner(found?.value);
  };
  const list = <T>(items: Iterable<T>, print: (item: T) => string): string => {
    let text = '';
    for (const item of items) {
      const isFull = parents.length > MAX_DEPTH || text.length > MAX_LENGTH / 2;
      text += (text && ', ') + (isFull ? '…' : print(item));
      if (isFull) break;
    }
    return text;
  };

  if (Array.isArray(value) || ArrayBuffer.isView(value))
    return `${prefix}[${list([].keys.call(value), property)}]`;
  const content =
    value instanceof Map
      ? list(Map.prototype.entries.call(value), (entry) => entry.map(inner).join(' => '))
      : value instanceof Set
        ? list(Set.prototype.values.call(value), inner)
        : list(Object.keys(value), (key) => `${key}: ${property(key)}`);
  return `${prefix}{${content && ` ${content} `}}`;
}
