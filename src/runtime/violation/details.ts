// What compiled code may add to a failure. Output of any release must run on later runtimes: only add to these.
import type { Values } from './site.ts';

export interface Details {
  /** The second argument of `assert`. */
  message?: unknown;
  /** The results of the calls that decide the condition. */
  calls?: unknown[];
  /** The error that the body threw. */
  cause?: unknown;
  /** In `observe`: the error that the clause itself threw. */
  thrown?: unknown;
  /** With `inclusivePre`, if an inherited `pre` passed: why the callee is blamed. */
  demandsMore?: string | false | undefined;
  /** Of a `post` or `onThrow`: parameter name → what the call gave it. */
  args?: Values;
  /** One for each `every` and `some` in the condition; falsy where no item decided it. */
  witnesses?: (Witness | false | undefined)[];
  /** One for each `unchanged` in the condition; `undefined` where it found no change. */
  changes?: (Changes | undefined)[];
}

/** The item that made an `every` false, or a `some` true. */
export interface Witness {
  /** The source text of the list. */
  list: string;
  /** The callback's second argument: a key in some collections, and `null` if there was none. */
  index: unknown;
  /** The callback's name for the item, if it has one. */
  name?: string;
  item?: unknown;
  /** In place of `item`, where the callback takes that apart: its third argument, the list itself. */
  items?: unknown;
  /** The operands inside the callback. */
  values?: Values;
  witnesses?: Details['witnesses'];
}

export interface Changes {
  listed: Change[];
  hasMore?: boolean;
}

/** What was added has no `before`, and what was removed no `after`. */
export interface Change {
  /** The source text of the argument of `unchanged`. */
  root: string;
  path: PathStep[];
  before?: unknown;
  after?: unknown;
}

/** A property or index, the entry of a `Map`, or a member of a `Set`. */
export type PathStep = PropertyKey | { key: unknown } | { member: true };
