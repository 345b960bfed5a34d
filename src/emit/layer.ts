/*
 * The checks around one body come in layers: its class's, those that it inherits, and its own. A layer only says what
 * to run at each point. function/around-body.ts lays the points around the body.
 */
import type * as t from '@babel/types';
import * as b from './ast/build.ts';
import { gather } from './ast/gather.ts';

type Step = () => t.Statement[];
type StepWith<T = string> = (variable: T) => t.Statement[];

export interface Result {
  /** Absent if no layer reads the result and the body returns none. */
  name: string | undefined;
  mayBePromise: boolean;
}

/** An inherited `onYield` in an async generator. A value with nothing to wait for must not come a tick late. */
export interface InheritedYield {
  /** Gives a promise, if there is something to wait for. */
  check(value: string): t.Expression;
  /** True at run time if `check` could ever give one. */
  mayWait(): t.Expression;
}

/** At each point, listed here in the order in which they run, the layers take turns. */
export interface Layer {
  /** Declares what the other points need. */
  start?: Step | undefined;
  /** Gets the variable that says whether an inherited `pre` passed, under `inclusivePre`. */
  pre?: StepWith<string | void> | undefined;
  /** `doubleCheck`, on entry. */
  entry?: Step | undefined;
  old?: Step | undefined;
  /** The last thing before the body. `finally` undoes it. */
  open?: Step | undefined;
  /** Changes the body's own statements. */
  body?: ((statements: t.Statement[]) => t.Statement[]) | undefined;
  /** In place of `onYield`, for an async generator that may inherit an async one. */
  inheritedYield?: InheritedYield | undefined;
  onYield?: StepWith | undefined;
  /** `doubleCheck`, after a throw. It and `onThrow` get the variable that holds the error. */
  doubleCheckOnThrow?: StepWith | undefined;
  onThrow?: StepWith | undefined;
  /** Cleans up after `open`, however the body ends. It is no place for a check. */
  finally?: Step | undefined;
  /** `doubleCheck`, after a return. */
  exit?: StepWith<string | undefined> | undefined;
  post?: StepWith<Result> | undefined;
  readsResult?: boolean;
  /** `post` may assign the result's variable. */
  replacesResult?: boolean;
}

export const NO_CHECKS: Layer = Object.freeze({});
const ENTRY_POINTS = ['start', 'pre', 'entry', 'old', 'open'] as const;

export function isEmpty(layers: Layer[]): boolean {
  return layers.every((layer) => layer === NO_CHECKS || Object.values(layer).every((step) => !step));
}

export function checksOnExit(layers: Layer[]): boolean {
  return layers.some((layer) => layer.exit ?? layer.post ?? layer.onThrow ?? layer.finally);
}

/** Everything that runs before the body. */
export function entering(layers: Layer[]): t.Statement[] {
  if (isEmpty(layers)) return [];
  return gather(ENTRY_POINTS, (point) => gather(layers, (layer) => layer[point]?.()));
}

/** Everything that runs after the body has returned. `closed` rules `post` out. */
export function leaving(layers: Layer[], result: Result, closed?: b.Value): t.Statement[] {
  const exit = gather(layers, (layer) => layer.exit?.(result.name));
  const post = gather(layers, (layer) => layer.post?.(result));
  return [...exit, ...(closed ? [b.ifThen(b.not(closed), post)] : post)];
}
