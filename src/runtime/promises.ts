import { readSite } from './violation/site.ts';
import { framesAbove } from './violation/stack.ts';
import { isFirst } from './state.ts';
import { warn } from './warn.ts';

export { isPromise } from './violation/thenable.ts';

/** A `post` that is not async is about to read this result. */
export function expectSettled(result: unknown, site: string): void {
  try {
    // Not isPromise: reading `then` could run the user's getter.
    if (result instanceof Promise && isFirst(site + framesAbove(expectSettled)[0]?.file))
      warn(`post at ${readSite(site).place} reads a promise. Add async.`);
  } catch {
    // As in isPromise.
  }
}
