// Finds the method or accessor that a step of `checkClass` names.
import { formatValue } from '../runtime/violation/format.ts';
import { inert } from '../runtime/violation/text.ts';
import type { AnyFunction, Target } from './target.ts';

/** A mistake in the test, which is not to be reported as a bug in the class. */
export class MissingMember extends TypeError {}

export interface Member {
  target: Target;
  /** The call as code, given its arguments as code. */
  show(args: string): string;
}

export function classNameOf(instance: unknown): string {
  if (Object(instance) !== instance) {
    throw new MissingMember(
      `checkClass: the first argument must return an object, not ${formatValue(instance)}`,
    );
  }
  const name: unknown = Object.getPrototypeOf(instance)?.constructor?.name;
  return typeof name === 'string' && name ? inert(name) : 'the object';
}

/** A method, or an accessor's getter (for no argument) or setter. */
export function memberOf(instance: object, key: string | symbol, argumentCount: number): Member {
  const { value, get, set } = findProperty(instance, key) ?? {};
  const name = inert(String(key));
  const bound = (fn: unknown): Target => ({ fn: fn as AnyFunction, self: instance, member: String(key) });
  if (typeof value === 'function') return { target: bound(value), show: (args) => `${name}(${args})` };
  if (get && argumentCount === 0) return { target: bound(get), show: () => name };
  if (set && argumentCount === 1) return { target: bound(set), show: (args) => `${name} = ${args}` };
  const wanted = ['method or getter', 'method or setter'][argumentCount] ?? 'method';
  throw new MissingMember(`checkClass: ${classNameOf(instance)} has no ${wanted} called ${name}`);
}

function findProperty(object: object | null, key: PropertyKey): PropertyDescriptor | undefined {
  if (!object) return undefined;
  return Object.getOwnPropertyDescriptor(object, key) ?? findProperty(Object.getPrototypeOf(object), key);
}
