// Tells a promise from a plain result, for checks that must not pass on a promise's truthiness.

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  try {
    return typeof (value as PromiseLike<unknown> | null)?.then === 'function';
  } catch {
    // A proxy may refuse the question, and a check must not throw for that.
    return false;
  }
}
