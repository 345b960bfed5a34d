// `contract.macro/runtime`. First comes what users import, and then what compiled code does.
export { formatValue } from './violation/format.ts';
export { setViolationHandler, type ViolationHandler } from './violation/handler.ts';
export type { SourceLocation, ViolationKind } from './violation/site.ts';
export { setTraceHandler, type TraceEvent, type TraceHandler } from './violation/trace.ts';
export { setSecretRule, type SecretRule } from './violation/print/secret-names.ts';
export { ContractViolation, type ViolationJSON } from './violation/violation.ts';

// For compiled code. Output of any release must run on every later runtime, so these only ever gain arguments.
export { defineClass, defineClassBriefly } from './class/marked-class.ts';
export { markClass } from './class/release-0.1.ts';
export { batch } from './class/batch.ts';
export { isDisposal, isHidden } from './class/member-names.ts';
export { notMarked } from './class/warnings.ts';
export { checkSettled, eachAsyncYield, eachYield, noteSettled } from './generator.ts';
export { decreases, failInLoop, failInLoopBriefly } from './loop.ts';
export { failAt, failAtBriefly } from './violation/at-call.ts';
export { expectSettled, isPromise } from './promises.ts';
export { asRefusal, demandsMore, refuse } from './class/refusal.ts';
export { failBriefly } from './violation/raise.ts';
export { fail } from './violation/report.ts';
export { canWrap } from './violation/search.ts';
export { noValue } from './violation/site.ts';
export { ran } from './state.ts';
export { pass } from './violation/trace.ts';
export { isViolation } from './violation/violation.ts';
export { countRun, listClauses } from './counts.ts';
export { isUnchanged, snapshot } from './unchanged/snapshot.ts';
export { untrackInVue } from './untrack.ts';
