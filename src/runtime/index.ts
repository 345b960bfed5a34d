export { formatValue } from './format.ts';
export { setViolationHandler, type ViolationHandler } from './handler.ts';
export type { SourceLocation, ViolationKind } from './site.ts';
export { setTraceHandler, type TraceEvent, type TraceHandler } from './trace.ts';
export { ContractViolation } from './violation.ts';

// For compiled code. Output of any release must run on every later runtime, so these only ever gain arguments.
export { markClass } from './class.ts';
export { isDisposal, isHidden } from './double-check.ts';
export { notMarked } from './class-warnings.ts';
export { eachAsyncYield, eachYield } from './generator.ts';
export { decreases, failInLoop } from './loop.ts';
export { failAt } from './member.ts';
export { expectSettled, isPromise } from './promises.ts';
export { asRefusal, demandsMore, refuse } from './refusal.ts';
export { fail } from './report.ts';
export { noValue } from './site.ts';
export { ran } from './state.ts';
export { pass } from './trace.ts';
export { isViolation } from './violation.ts';
