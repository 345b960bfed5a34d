import { readSite } from './violation/site.ts';
import { framesAbove } from './violation/stack.ts';
import { isFirst } from './state.ts';
import { warn } from './warn.ts';

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  try {
    return typeof (value as PromiseLike<unknown> | null)?.then === 'function';
  } catch {
    // A proxy may refuse the question, and a check must not throw for that.
    return false;
  }
}

/** A `post` that is not async is about to read this result. */
export function expectSettled(result: unknown, site: string): void {
  try {
    // Not isPromise: reading `then` could run the user's getter.
    if (result instanceof Promise && isFirst(site + framesAbove(expectSettled)[0]?.[3]))
      warn(`post at ${readSite(site).place} reads a promise. Add async.`);
  } catch {
    // As in isPromise.
  }
}
