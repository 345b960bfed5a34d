import { originalPositionFor, type TraceMap } from '@jridgewell/trace-mapping';
import { formatValue, type ContractViolation, type TraceEvent } from '../../../src/runtime/index.ts';
import type { Position } from '../compiler/protocol.ts';
import type { Check, Uncaught, Values, Violation } from './protocol.ts';

// Everything that a run sends to the page is turned into bounded text here.

/** The program's name in stack traces. Its code starts on line 2, below the wrapper. */
export const SCRIPT = 'program.js';

const MAX_TEXT_LENGTH = 2000;
const MAX_VALUES = 20;

export function describeCheck(event: TraceEvent, ordinal: number): Check {
  const { passed, kind, phase, functionName, iteration } = event;
  const condition = oneLine(event.condition);
  const { values, at } = factsOf(event);
  // That the whole condition was true or false is the verdict again.
  const telling = values.filter(([text, value]) => text !== condition || value !== String(passed));
  return { ordinal, passed, kind, phase, functionName, condition, iteration, values: telling, at };
}

export function describeViolation(violation: ContractViolation, map: TraceMap): Violation {
  const facts = factsOf(violation);
  const [headline = '', ...lines] = violation.message.split('\n').map((line) => clip(line.trim()));
  const isValue = (line: string): boolean => facts.values.some(([text]) => line.startsWith(`${text} = `));
  // The message ends with the blame and the contract's place, which the page shows as links.
  const notes = lines.slice(0, -2).filter((line) => !isValue(line));
  if ('cause' in violation) notes.push(`cause: ${formatValue(violation.cause)}`);
  return {
    type: 'violation',
    headline,
    notes: notes.slice(0, MAX_VALUES),
    blame: violation.blame,
    observed: violation.mode === 'observe',
    calledAt: firstFrame(lines.at(-2), map),
    ...facts,
  };
}

export function describeError(error: unknown, map: TraceMap): Uncaught {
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

function factsOf({ values, location }: TraceEvent | ContractViolation): { values: Values; at: Position } {
  return {
    values: Object.entries(values)
      .slice(0, MAX_VALUES)
      .map(([text, value]) => [oneLine(text), formatValue(value)]),
    at: { line: location.line, column: location.column - 1 },
  };
}

function firstFrame(stack: unknown, map: TraceMap): Position | undefined {
  const [, line, column] = new RegExp(`${SCRIPT}:(\\d+):(\\d+)`).exec(String(stack)) ?? [];
  if (!(Number(line) > 1 && Number(column) > 0)) return undefined;
  const found = originalPositionFor(map, { line: Number(line) - 1, column: Number(column) - 1 });
  return found.line === null ? undefined : { line: found.line, column: found.column };
}

function oneLine(text: string): string {
  return clip(text.replace(/\s*\n\s*/g, ' '));
}

function clip(text: string): string {
  return text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text;
}
