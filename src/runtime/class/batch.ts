// `contract.batch`: several public calls, with the class's `doubleCheck` only before and after them.
import type { At } from '../violation/at-call.ts';
import { isViolation } from '../violation/violation.ts';
import { insideFrame, isHalfBuilt } from './frames.ts';
import { isObject, nearestMarked } from './lineage.ts';

export interface BatchOptions {
  /** `false` leaves out the check before the batch. */
  onEntry?: boolean;
  /** From the option of that name. */
  untrack?: <T>(run: () => T) => T;
}

/** No object inherits from this, so a frame that has it is about its own object alone, and probes no other. */
const NO_CLASS = {};

export function batch<T>(object: unknown, change: () => T, options: BatchOptions = {}): T {
  const { onEntry = true, untrack = (run) => run() } = options;
  if (!isObject(object)) return change();
  // Inside its constructor, or another batch, the object is checked when that ends.
  const check = untrack(() => !isHalfBuilt(object) && nearestMarked(object)?.guardedFor(object)?.own);
  if (!check) return change();

  const checkAt = (at: At): void => untrack(() => check(object, at));
  if (onEntry) checkAt('entry contract.batch');
  let result: T;
  try {
    result = insideFrame({ prototype: NO_CLASS, self: object }, change);
  } catch (error) {
    if (!isViolation(error)) checkAt(['exit contract.batch', error]);
    throw error;
  }
  checkAt('exit contract.batch');
  return result;
}
