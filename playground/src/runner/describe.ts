import { originalPositionFor, type TraceMap } from '@jridgewell/trace-mapping';
import { ContractViolation, formatValue, type TraceEvent } from '../../../src/runtime/index.ts';
import { explain } from '../../../src/runtime/violation/print/explain.ts';
import type { Position } from '../compiler/protocol.ts';
import type { Check, Detail, Uncaught, Values, Violation } from './protocol.ts';

// Everything that a run sends to the page is turned into bounded text here.

/** The program's name in stack traces. Its code starts on line 2, below the wrapper. */
export const SCRIPT = 'program.js';

const MAX_TEXT_LENGTH = 2000;
const MAX_VALUES = 20;
const MAX_DETAILS = 100;

export function describeCheck(event: TraceEvent, ordinal: number): Check {
  const { passed, kind, phase, functionName, iteration } = event;
  const [condition, at] = [oneLine(event.condition), positionOf(event.location)];
  return { ordinal, passed, kind, phase, functionName, condition, iteration, values: valuesOf(event), at };
}

/** As a failure would show them: only what the condition read, and no secret. */
function valuesOf(event: TraceEvent): Values {
  const { printed } = explain({ ...event, flags: [], place: '' }, {});
  return Object.entries(printed).slice(0, MAX_VALUES);
}

export function describeThrown(error: unknown, map: TraceMap): Violation | Uncaught {
  return error instanceof ContractViolation ? describeViolation(error, map) : describeError(error, map);
}

export function describeViolation(violation: ContractViolation, map: TraceMap): Violation {
  const said = readMessage(violation.message, map);
  if ('cause' in violation) said.details.push({ indent: 0, text: `cause: ${formatValue(violation.cause)}` });
  return {
    type: 'violation',
    ...said,
    observed: violation.mode === 'observe',
    at: positionOf(violation.location),
  };
}

/** The message is the one source of values, since a violation's `values` also has what the message withholds. */
export function readMessage(
  message: string,
  map: TraceMap,
): Pick<Violation, 'headline' | 'details' | 'blame' | 'calledAt'> {
  const [headline = '', ...lines] = linesOf(message);
  // It ends with the blame and the contract's place, which the page shows as links.
  const blame = lines.at(-2) ?? '';
  const details = lines.slice(0, -2);
  if (details.length > MAX_DETAILS) details.splice(MAX_DETAILS, Infinity, '…');
  return {
    headline,
    details: details.map(readDetail),
    blame: blame.startsWith('blame: the caller') ? 'caller' : 'callee',
    calledAt: firstFrame(blame, map),
  };
}

/** What decided a failed check. Only its violation knows the item that failed, or what changed. */
export function causesOf({ message }: ContractViolation): Values {
  const lines = linesOf(message).slice(1, -2);
  const end = lines.findIndex((line) => /^(other )?arguments:$/.test(line));
  return (end < 0 ? lines : lines.slice(0, end))
    .map(readDetail)
    .filter(({ text, value }) => value !== undefined || /^fails at | → /.test(text))
    .slice(0, MAX_VALUES)
    .map(({ text, value }) => (value === undefined ? [text] : [text, value]));
}

function linesOf(message: string): string[] {
  return message.split('\n  ').map(clip);
}

function readDetail(line: string): Detail {
  const [, text = line.trim(), value] = /^\s*(.+?) = (.*)$/.exec(line) ?? [];
  return { indent: line.search(/\S|$/), text, value };
}

function describeError(error: unknown, map: TraceMap): Uncaught {
  if (!(error instanceof Error)) return { type: 'uncaught', text: formatValue(error) };
  return {
    type: 'uncaught',
    text: clip(`${error.name}: ${error.message}`),
    at: firstFrame(error.stack, map),
  };
}

export function describeArguments(args: unknown[]): string {
  const show = (value: unknown): string => (typeof value === 'string' ? value : formatValue(value));
  if (args.length === 0) return '';
  const [first, ...rest] = args;
  const head = show(first).replace(/%[sdifoOc]/g, (specifier) => {
    if (typeof first !== 'string' || rest.length === 0) return specifier;
    const value = show(rest.shift());
    return specifier === '%c' ? '' : value;
  });
  return clip([head, ...rest.map(show)].join(' '));
}

/** From a place whose column counts from 1. */
export function positionOf({ line, column }: Position): Position {
  return { line, column: column - 1 };
}

export function firstFrame(stack: unknown, map: TraceMap): Position | undefined {
  const [, line, column] = new RegExp(`${SCRIPT}:(\\d+):(\\d+)`).exec(String(stack)) ?? [];
  if (!(Number(line) > 1 && Number(column) > 0)) return undefined;
  const found = originalPositionFor(map, { line: Number(line) - 1, column: Number(column) - 1 });
  return found.line === null ? undefined : { line: found.line, column: found.column };
}

function oneLine(text: string): string {
  return clip(text.replace(/\s*\n\s*/g, ' '));
}

export function clip(text: string): string {
  return text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text;
}
