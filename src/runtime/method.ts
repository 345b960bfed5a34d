import type { At } from './member.ts';
import type { Refusal } from './refusal.ts';

/** The parameters that a method's clauses mention, and their `old` values, for one call. */
export type Bound = object;

export type Pending = Promise<unknown> | undefined;

type Clause = (this: unknown, bound: Bound, at: At, value: unknown) => Pending;

/**
 * What compiled code registers for a method that can be overridden: who it is, and a copy of its contract for
 * the overrides to run. Classes built with other releases register the same shape.
 */
export interface Method {
  key: unknown;
  name: string;
  accessor?: 'get' | 'set';
  /** The contract is async: it checks the resolved value. */
  async?: boolean;
  generator?: boolean;
  /** Built with `inclusivePre`. */
  inclusive?: boolean;
  /** In `observe`: the site that an error in binding the arguments is reported at. */
  observed?: string;
  /** Takes the call's arguments. Gives nothing if the contract is being evaluated, and so is not checked. */
  bind?: (this: unknown, ...args: unknown[]) => Bound | undefined;
  pre?: (this: unknown, bound: Bound, at: At) => Refusal | undefined | Promise<Refusal | undefined>;
  entry?: Clause;
  old?: Clause;
  exit?: Clause;
  post?: Clause;
  onThrow?: Clause;
  onYield?: Clause;
}

/** What `contract.interface` compiles to; with checks off it is empty. A class's own methods are held alike. */
export interface Interface {
  methods?: Method[] | undefined;
}

export function keyOf({ key }: Method): string | symbol {
  return typeof key === 'symbol' ? key : String(key);
}

export function isSameMethod(a: Method, b: Method): boolean {
  return keyOf(a) === keyOf(b) && a.accessor === b.accessor;
}
