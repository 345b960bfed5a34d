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
    if (typeof arg !== 'object' || !arg)
      return Number.isNaN(arg) ? `Number.isNaN(${name})` : `${name} === ${literal(arg as Primitive)}`;
    try {
      return `JSON.stringify(${name}) === ${literal(JSON.stringify(arg))}`;
    } catch {
      // It has a cycle or a bigint.
      return 'true';
    }
  }).join(' && ');
}
