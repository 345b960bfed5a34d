import { atCall, type At } from './at-call.ts';
import { readSite, type Check, type Values } from './site.ts';
import { state } from '../state.ts';

export interface TraceEvent extends Check {
  passed: boolean;
}

export type TraceHandler = (event: TraceEvent) => void;

/**
 * Sets the function that sees every check, passed or failed, of code compiled with the `trace` option.
 *
 * @returns the previous handler
 */
export function setTraceHandler(handler: TraceHandler | undefined): TraceHandler | undefined {
  const previous = state.tracer;
  state.tracer = handler;
  return previous;
}

/** A check passed. `context` is a loop's iteration, or the call that a class's clause is checked for. */
export function pass(site: string, values?: Values, context?: number | At): void {
  if (!state.tracer) return;
  const read = readSite(site, values);
  const { kind, phase, functionName, condition, location } =
    context && typeof context !== 'number' ? atCall(read, context) : read;
  const check = { kind, phase, functionName, condition, values: read.values, location };
  state.tracer({ ...check, ...(typeof context === 'number' && { iteration: context }), passed: true });
}
