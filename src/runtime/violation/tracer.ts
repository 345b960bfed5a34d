// The function that sees every check of code compiled with `trace`.
import { state } from '../state.ts';
import type { Check } from './site.ts';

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
  const previous = tracer();
  state.tracer = handler;
  return previous;
}

export function tracer(): TraceHandler | undefined {
  return state.tracer as TraceHandler | undefined;
}
