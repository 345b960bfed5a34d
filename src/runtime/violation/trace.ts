// Reports the checks that pass, for code compiled with `trace`.
import { atCall, type At } from './at-call.ts';
import { evaluated, readSite, type Values } from './site.ts';
import { tracer } from './tracer.ts';

export { setTraceHandler, type TraceEvent, type TraceHandler } from './tracer.ts';

/** A check passed. `context` is a loop's iteration, or the call that a class's clause is checked for. */
export function pass(siteText: string, operands?: Values, context?: number | At): void {
  const trace = tracer();
  if (!trace) return;
  const declared = readSite(siteText, evaluated(operands));
  const isInLoop = typeof context === 'number';
  const site = context && !isInLoop ? atCall(declared, context) : declared;
  const { kind, phase, functionName, condition, values, location } = site;
  const check = { kind, phase, functionName, condition, values, location };
  trace({ ...check, ...(isInLoop && { iteration: context }), passed: true });
}
