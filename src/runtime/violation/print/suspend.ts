// Printing may run the user's `toString`, on the very object that is broken. Its checks still run, since asking
// first would slow every check that passes, but nobody hears of them.
import { state } from '../../state.ts';

export function withChecksSuspended<T>(print: () => T): T {
  const { isPrinting, handler, tracer } = state;
  // An older copy of the runtime does not know the flag. It throws, which the printer swallows.
  Object.assign(state, { isPrinting: true, handler: () => {}, tracer: undefined });
  try {
    return print();
  } finally {
    Object.assign(state, { isPrinting, handler, tracer });
  }
}
