import { atCall, type At } from './member.ts';
import { readSite, type Check, type Site, type Values } from './site.ts';
import { state } from './state.ts';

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

export function traceSite(site: Site, passed: boolean): void {
  const { kind, phase, functionName, condition, values, location, iteration } = site;
  const check = { kind, phase, functionName, condition, values, location };
  state.tracer?.({ ...check, ...(iteration !== undefined && { iteration }), passed });
}

/** A check passed. `context` is a loop's iteration, or the call that a class's clause is checked for. */
export function pass(site: string, values?: Values, context?: number | At): void {
  if (!state.tracer) return;
  const read = readSite(site, values);
  if (typeof context === 'number') read.iteration = context;
  traceSite(context === undefined || typeof context === 'number' ? read : atCall(read, context), true);
}
