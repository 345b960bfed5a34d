// The shape of a contract that can be inherited. src/emit/class/inheritable-steps.ts writes these, and classes built
// with other releases do too, so the shapes may only gain optional members.
import type { At } from '../violation/at-call.ts';
import type { Refusal } from './refusal.ts';

/** For one call: the parameters that a contract mentions, its `old` values, and in `__up` those of its bases. */
export type Bound = object;

/** A promise only if a clause is async. */
export type Pending = Promise<unknown> | undefined;
/** `undefined` if a `pre` passed, and `null` if there is none. */
export type Verdict = Refusal | undefined | null | Promise<Refusal | undefined>;
export type Step = (self: unknown, bound: Bound, at: At, value?: unknown) => Pending;
export type Precondition = (self: unknown, bound: Bound, at: At) => Verdict;

export const STEPS = ['entry', 'old', 'exit', 'post', 'onThrow', 'onYield'] as const;
export type StepName = (typeof STEPS)[number];

/** A contract, cut into the steps that an override runs around its body. Each runs that of `this.base` first. */
export interface Steps extends Partial<Record<StepName, Step | undefined>> {
  bind?: (self: unknown, args: ArrayLike<unknown>) => Bound;
  pre?: Precondition | undefined;
  base?: Steps | undefined;
  /** Where a clause's `super.x` looks. */
  parent?: object | undefined;
}

/** Several contracts as one, with every step. */
export interface Chain extends Record<StepName, Step>, Pick<Steps, 'base' | 'parent'> {
  bind: NonNullable<Steps['bind']>;
  pre: Precondition;
}

/** All that one method inherits. */
export interface Inherited extends Chain {
  /** `pre` gave this, and the override has no `pre` of its own to try. A promise is for it to return. */
  refused: (verdict: Verdict, at: At, bound: Bound, isNested?: boolean) => Pending;
  /** The step `exit`, which is `doubleCheck`, for an override whose body has thrown this error. */
  exitByThrow: (self: unknown, bound: Bound, error: unknown) => Pending;
  /** The step `onThrow`, for the same. */
  threw: (self: unknown, bound: Bound, error: unknown) => Pending;
  /** Two steps in one call, for an override that has nothing of its own to run between them: `entry` and `old`. */
  enter: Step;
  /** `exit` and `post`. */
  leave: Step;
  /** `exitByThrow` and `threw`. */
  leaveByThrow: (self: unknown, bound: Bound, error: unknown) => Pending;
  /** A base has an `onYield`. */
  checksYields: boolean;
}

/** What compiled code registers for a method. */
export interface Method extends Steps {
  key: unknown;
  name: string;
  accessor?: 'get' | 'set';
  /** The contract is async: it checks the resolved value. */
  async?: boolean;
  /** It says `async: false`: its `post` is about the promise itself. */
  seesPromise?: boolean;
  generator?: boolean;
  /** Built with `inclusivePre`. */
  inclusive?: boolean;
  /** In `observe`: the site that an error in binding the arguments is reported at. */
  observed?: string;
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
