// Turns a failed check into a violation, shows it to the handlers, and throws it. Nothing here imports the value
// printer, so that an app built without values does not ship it.
import { state } from '../state.ts';
import { locateBriefly, type Locate } from './blame.ts';
import type { Details } from './details.ts';
import { handle } from './handler.ts';
import { readSite, type Site } from './site.ts';
import { captureStack, type Boundary } from './stack.ts';
import { clip, inert, oneLine } from './text.ts';
import { isPromise } from './thenable.ts';
import { tracer } from './tracer.ts';
import { ContractViolation, type PrintedValues } from './violation.ts';

/** What a failure says between its headline and its blame. */
export interface Explanation {
  /** Empty ones are left out. */
  lines: string[];
  /** The values that the lines show. */
  printed?: PrintedValues;
  /** Follows "failed" in the headline. */
  moment?: string;
  locate: Locate;
}

/** As `fail`, for code that was compiled without values. */
export function failBriefly(site: string, _values?: undefined, details: Details = {}): void {
  raise(failBriefly, readSite(site), details, { lines: briefLines(details), locate: locateBriefly });
}

/** A message that is an object is left out, as only the value printer could show it. */
export function briefLines(details: Details): string[] {
  const { message = '' } = details;
  return [...messageLines(Object(message) === message ? '' : String(message)), ...hints(details)];
}

export function raise(boundary: Boundary, site: Site, details: Details, explanation: Explanation): void {
  // A `toString` that is called to print one violation may well break a contract too.
  if (state.isPrinting) return;
  const { flags, place, ...check } = site;
  const threw = 'thrown' in details;
  if (threw && state.handlerThrew && state.handlerThrew[0] === details.thrown) throw details.thrown;

  const isOnEntry = check.kind === 'pre' || check.phase === 'entry';
  const blame = isOnEntry && !details.demandsMore ? 'caller' : 'callee';
  const mode = flags.includes('observe') ? 'observe' : 'enforce';
  const caller = blame === 'caller' && explanation.locate(site, boundary);
  const lines = [
    headline(site, explanation.moment),
    ...explanation.lines,
    `blame: the ${blame}${caller ? ', at ' + caller : ''}`,
    'contract: ' + place,
  ];
  const violation = new ContractViolation(
    lines.filter(Boolean).map(inert).join('\n  '),
    { ...check, blame, mode },
    threw ? { cause: details.thrown } : details,
    explanation.printed,
  );
  captureStack(violation, boundary);
  tracer()?.({ ...check, passed: false });
  handle(violation);
  if (mode === 'enforce') throw violation;
}

function headline({ kind, phase, functionName, condition }: Site, moment = ''): string {
  const subject = kind
    .replace('.', ' ')
    .replace(/(pre|post)$/, '$1condition')
    .replace('assert', 'assertion');
  return (
    subject +
    (functionName && (/^(loop|assert)/.test(kind) ? ' in ' : ' of ') + functionName) +
    ' failed' +
    (phase ? ' on ' + phase : moment) +
    (condition && ': ' + oneLine(condition))
  );
}

export function messageLines(message: string): string[] {
  return clip(message).split('\n');
}

/** Where the values alone do not tell what went wrong. */
export function hints(details: Details): string[] {
  const { calls = [] } = details;
  // Nobody awaits these, and a rejection must not end the process on top of the violation.
  for (const result of calls) if (result instanceof Promise) result.catch(() => {});
  return [
    'thrown' in details ? 'the clause threw: see the cause' : '',
    calls.some(isPromise) ? 'a call gave a promise: use an async clause' : '',
    calls.includes(undefined) ? 'a call gave undefined: a validator that throws needs braces' : '',
  ];
}
