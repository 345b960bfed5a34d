/** A value as text that two runs can compare. It leaves out what may differ: source text and error messages. */
export function show(value, depth = 3) {
  if (typeof value === 'function') return `function ${value.name}/${value.length}`;
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : `${String(value)}`;
  if (value === globalThis) return 'globalThis';
  if (value instanceof Error) return value.name;
  if (value instanceof Promise) return 'promise';
  if (!depth) return '…';
  if (Array.isArray(value)) return `[${value.map((item) => show(item, depth - 1))}]`;
  const properties = Reflect.ownKeys(value).map(
    (key) => `${String(key)}: ${show(Object.getOwnPropertyDescriptor(value, key).value, depth - 1)}`,
  );
  return `{${properties}}`;
}
