import { inert } from './format.ts';
import { readSite } from './site.ts';
import { isFirst } from './state.ts';

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null)?.then === 'function';
}

export function warnOnce(text: string): void {
  if (isFirst(text)) console.warn('contract.macro: ' + inert(text));
}

/** A `post` that is not async is about to read this result. */
export function expectSettled(result: unknown, site: string): void {
  // Not isPromise: reading `then` could run the user's getter.
  if (!(result instanceof Promise)) return;
  warnOnce(`post at ${readSite(site).place} reads a promise. Add async to check its value.`);
}
