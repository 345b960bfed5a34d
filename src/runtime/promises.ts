// A `post` that is not async sees a promise and not its value, which is seldom what its author meant.
import { isFirst } from './state.ts';
import { readSite } from './violation/site.ts';
import { warn } from './warn.ts';

export { isPromise } from './violation/thenable.ts';

/** Such a `post` is about to read this result. */
export function expectSettled(result: unknown, site: string): void {
  try {
    // Not isPromise: reading `then` could run the user's getter.
    if (!(result instanceof Promise) || !isFirst(site)) return;
  } catch {
    // A proxy may refuse the question, and a check must not throw for that.
    return;
  }
  warn(`post at ${readSite(site).place} reads a promise. Add async, or async: false to mean the promise.`);
}
