// Turns a failed check into a violation, shows it to the handlers, and throws it.
import { formatValue } from './format.ts';
import { handle } from './handler.ts';
import { readSite, type Site, type Values } from './site.ts';
import { captureStack, findCaller, type Boundary } from './stack.ts';
import { state } from '../state.ts';
import { clip, inert, oneLine } from './text.ts';
import { isPromise } from './thenable.ts';
import { tracer } from './tracer.ts';
import { ContractViolation } from './violation.ts';

/** What compiled code may add to a failure. */
export interface Details {
  /** The second argument of `assert`. */
  message?: unknown;
  /** The results of the calls that decide the condition. */
  calls?: unknown[];
  /** The error that the body threw. */
  cause?: unknown;
  /** In `observe`: the error that the clause itself threw. */
  thrown?: unknown;
  /** With `inclusivePre`, if an inherited `pre` passed: why the callee is blamed. */
  demandsMore?: string | false | undefined;
}

/** Reports a failed check. Compiled code calls this on the failure path only. */
export function fail(site: string, values?: Values, details?: Details): void {
  report(fail, readSite(site, values), details);
}

export function report(
  boundary: Boundary,
  site: Site,
  details: Details = {},
  notes: string[] = [],
  moment = '',
): void {
  const { flags, place, ...check } = site;
  const threw = 'thrown' in details;
  if (threw && state.handlerThrew && state.handlerThrew[0] === details.thrown) throw details.thrown;

  const blame =
    (check.kind === 'pre' || check.phase === 'entry') && !details.demandsMore ? 'caller' : 'callee';
  const mode = flags.includes('observe') ? 'observe' : 'enforce';
  const caller = blame === 'caller' && findCaller(site, boundary);
  const lines = [
    headline(site, moment),
    ...explanation(site, details),
    ...notes,
    `blame: the ${blame}${caller ? ', at ' + caller : ''}`,
    'contract: ' + place,
  ];
  const violation = new ContractViolation(
    lines.map(inert).join('\n  '),
    { ...check, blame, mode },
    threw ? { cause: details.thrown } : details,
  );
  captureStack(violation, boundary);
  tracer()?.({ ...check, passed: false });
  handle(violation);
  if (mode === 'enforce') throw violation;
}

function headline({ kind, phase, functionName, condition }: Site, moment: string): string {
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

function explanation({ values }: Site, details: Details): string[] {
  const { message, calls = [], demandsMore } = details;
  // Nobody awaits these, and a rejection must not end the process on top of the violation.
  for (const result of calls) if (result instanceof Promise) result.catch(() => {});
  return [
    ...(typeof message === 'string'
      ? clip(message).split('\n')
      : [message !== undefined && formatValue(message)]),
    ...Object.entries(values).map(([source, value]) => `${oneLine(source)} = ${formatValue(value)}`),
    'thrown' in details && 'the clause threw: see the cause',
    calls.some(isPromise) && 'a call gave a promise: use an async clause',
    calls.includes(undefined) && 'a call gave undefined: a validator that throws needs braces',
    demandsMore,
  ].filter((line): line is string => !!line);
}
