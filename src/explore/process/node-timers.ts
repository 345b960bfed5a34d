// The search speeds up the global `setTimeout`, which Node's promise version does not call.
import { syncBuiltinESMExports } from 'node:module';
import timers from 'node:timers/promises';

export function useGlobalTimers(): void {
  const original = timers.setTimeout;
  timers.setTimeout = ((delay, value, options) =>
    new Promise((resolve) => {
      const signal = options?.signal;
      // Given a signal that is aborted, the original rejects at once with Node's own error.
      const abort = (): void => resolve(original(delay, value, options));
      if (signal?.aborted) return abort();
      const onAbort = (): void => {
        clearTimeout(timer);
        abort();
      };
      const timer = setTimeout(() => {
        signal?.removeEventListener('abort', onAbort);
        resolve(value!);
      }, delay);
      signal?.addEventListener('abort', onAbort, { once: true });
    })) as typeof original;
  syncBuiltinESMExports();
}
