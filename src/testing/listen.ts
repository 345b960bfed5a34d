// Routes what the runtime says of checks, which is global, to the call that each belongs to.
import { AsyncLocalStorage } from 'node:async_hooks';
import { counting } from '../runtime/counts.ts';
import { setViolationHandler, type ViolationHandler } from '../runtime/violation/handler.ts';
import { state } from '../runtime/state.ts';
import { setTraceHandler } from '../runtime/violation/trace.ts';
import type { ContractViolation } from '../runtime/violation/violation.ts';

/** Hears of the checks of one call. The handlers are global, and several tests may be running at once. */
export interface Listener {
  onViolation(violation: ContractViolation): void;
  /** A violation in a callback that has lost its async context, and may or may not be this call's. */
  onStray(violation: ContractViolation): void;
  /** A check has run, in code compiled with `count` or `trace`. */
  onCheck(): void;
}

const MIN_STACK_FRAMES = 30;

export const currentListener = new AsyncLocalStorage<Listener>();
export const runningListeners = new Set<Listener>();

let users = 0;
let installed: { handler: ViolationHandler; restore(): void } | undefined;

function install(): NonNullable<typeof installed> {
  const handler: ViolationHandler = (violation) => {
    const listener = currentListener.getStore();
    if (listener) return listener.onViolation(violation);
    for (const running of runningListeners) running.onStray(violation);
    previousHandler(violation);
  };
  const previousHandler = setViolationHandler(handler);
  const previousTracer = setTraceHandler((event) => {
    currentListener.getStore()?.onCheck();
    previousTracer?.(event);
  });
  const previousOnCount = counting.onCount;
  counting.onCount = (): void => {
    currentListener.getStore()?.onCheck();
    previousOnCount?.();
  };
  // The stack tells whose `pre` has failed.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = Math.max(stackTraceLimit || 0, MIN_STACK_FRAMES);
  return {
    handler,
    restore() {
      if (state.handler === handler) setViolationHandler(previousHandler);
      setTraceHandler(previousTracer);
      counting.onCount = previousOnCount;
      Error.stackTraceLimit = stackTraceLimit;
    },
  };
}

/** Routes violations to listeners for as long as any `work` is unfinished. */
export async function whileListening<T>(work: () => Promise<T>): Promise<T> {
  if (users++ === 0) installed = install();
  try {
    return await work();
  } finally {
    if (--users === 0) installed?.restore();
  }
}

/** False once other code has set a handler of its own. */
export function isListening(): boolean {
  return state.handler === installed?.handler;
}
