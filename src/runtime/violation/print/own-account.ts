// Asks an object how it wants to be shown. These are the only functions of the user's that the printer calls.
import { isBuiltInPrototype } from './built-ins.ts';
import { attempt, ownerOf, ownValue } from './reflect.ts';

const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

/** Text to show as it is, or a value to print in the object's place. */
export type Account = { text: string } | { value: unknown };

type Method = (this: object, ...args: unknown[]) => unknown;

/** Not those of `Object.prototype`, which say nothing, nor of a `URL` or `Headers`, which say too much. */
function methodOf(object: object, key: PropertyKey): Method | undefined {
  const owner = ownerOf(object, key);
  if (!owner || (owner !== object && !Object.getPrototypeOf(owner)) || isBuiltInPrototype(owner))
    return undefined;
  const method = ownValue(owner, key);
  return typeof method === 'function' ? (method as Method) : undefined;
}

/** Calls Node's hook as Node does, with `inspect` for the values inside. */
export function inspected(
  object: object,
  depth: number,
  inspect: (value: unknown) => string,
): Account | undefined {
  const hook = methodOf(object, INSPECT);
  if (!hook) return undefined;
  const options = {
    depth,
    colors: false,
    breakLength: Infinity,
    compact: true,
    stylize: (text: string) => text,
  };
  try {
    const value = hook.call(object, depth, options, inspect);
    if (value === object) return undefined;
    return typeof value === 'string' ? { text: value } : { value };
  } catch {
    // Not its fields: the hook may be there to hide them.
    return { text: '[unprintable]' };
  }
}

/** For an instance whose state is all private. */
export function converted(instance: object): Account | undefined {
  const value = attempt(() => methodOf(instance, 'toJSON')?.call(instance));
  // Nobody awaits an async `toJSON`, and its rejection must not end the process.
  if (value instanceof Promise) value.catch(() => {});
  else if (value !== undefined && value !== instance) return { value };
  const text = attempt(() => methodOf(instance, 'toString')?.call(instance));
  return typeof text === 'string' ? { text } : undefined;
}
