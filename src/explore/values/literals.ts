// Writes primitives as JavaScript.
import type { Primitive } from '../shapes/shape.ts';

const INVISIBLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;
const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public
  return static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

export function literal(value: Primitive): string {
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'string') return Object.is(value, -0) ? '-0' : String(value);
  const escaped = JSON.stringify(value)
    .slice(1, -1)
    .replace(/\\.|'/g, (found) => (found === '\\"' ? '"' : found === "'" ? "\\'" : found))
    .replace(INVISIBLE, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`);
  return `'${escaped}'`;
}

export function isIdentifier(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);
}

/** `.name`, or `['two words']`. */
export function accessTo(key: string): string {
  return isIdentifier(key) ? `.${key}` : `[${literal(key)}]`;
}

/** Whether a variable cannot have this name. */
export function isReserved(name: string): boolean {
  return RESERVED.has(name);
}

/** The name by which a script knows a target. An anonymous default export has none, nor has `exports.delete`. */
export function localName(name: string): string {
  return isReserved(name) ? `${name}Export` : name;
}

export function parameterName(index: number): string {
  return index < 6 ? 'abcdef'[index]! : `p${index}`;
}

/** The code that tells a callback's call with these arguments from its other calls. */
export function conditionFor(args: unknown[], arity: number): string {
  return Array.from({ length: arity }, (_, index) => {
    const [name, arg] = [parameterName(index), args[index]];
    if (typeof arg === 'function' || typeof arg === 'symbol') return 'true';
    if (typeof arg === 'object' && arg) return conditionForObject(name, arg);
    // `===` takes -0 for 0, so the two must get one result.
    return Number.isNaN(arg)
      ? `Number.isNaN(${name})`
      : `${name} === ${literal(arg === 0 ? 0 : (arg as Primitive))}`;
  }).join(' && ');
}

function conditionForObject(name: string, object: object): string {
  try {
    // As JSON, every collection is `{}`.
    const collection = [Map, Set].find((type) => Object.getPrototypeOf(object) === type.prototype);
    const data = collection ? [...(object as Iterable<unknown>)] : object;
    if (!isPassive(data)) return 'true';
    const code = collection
      ? `${name} instanceof ${collection.name} && JSON.stringify([...${name}])`
      : `JSON.stringify(${name})`;
    return `${code} === ${literal(JSON.stringify(data))}`;
  } catch {
    // It has a cycle or a bigint.
    return 'true';
  }
}

/**
 * Whether `JSON.stringify` can read a value without running the user's code. A getter may have an effect, and a `toJSON`
 * may check an object that is half updated: either would be a bug of the callback's making.
 */
function isPassive(root: object): boolean {
  const objects = new Set([root]);
  for (const object of objects) {
    if (object instanceof Date || object instanceof URL || ArrayBuffer.isView(object)) continue;
    if ('toJSON' in object) return false;
    for (const key of Object.keys(object)) {
      const { get, value } = Object.getOwnPropertyDescriptor(object, key)!;
      if (get) return false;
      if (typeof value === 'object' && value) objects.add(value);
    }
  }
  return true;
}
