// Writes results for a person to read.
import type { Bug, Result } from './result.ts';

const WIDEST_NAME = 28;
const MARKS = { passed: '✓', failed: '✗', slow: '⧗', untested: '?' };

export function count(number: number, noun: string, plural = `${noun}s`): string {
  return `${number.toLocaleString('en')} ${number === 1 ? noun : plural}`;
}

/** How wide the column of names is. */
export function widthFor(names: string[]): number {
  return Math.min(Math.max(0, ...names.map(({ length }) => length)), WIDEST_NAME);
}

/** The first line starts with the mark of the status. */
export function linesOf(result: Result, width: number): string[] {
  const { status, name, file, line, reason, bug, notes } = result;
  const indented = (lines: string[]): string[] => lines.map((text) => `  ${text}`);
  if (status === 'passed' || status === 'untested') {
    const about = status === 'passed' ? evidenceOf(result) : `not tested: ${reason}`;
    return [`${MARKS[status]} ${name.padEnd(width)}  ${about}`, ...indented(notes)];
  }

  const statements = (bug ?? result).script?.statements ?? [];
  // A function from an arbitrary is printed with its own line breaks.
  const isOneCall = statements.length === 1 && !statements[0]!.includes('\n');
  return [
    `${MARKS[status]} ${isOneCall ? statements[0] : name}   ${file}:${line}`,
    ...indented(isOneCall ? [] : indented(statements.flatMap((statement) => `${statement};`.split(/\r?\n/)))),
    ...indented(bug ? explanationOf(bug) : [`slow: ${reason}`, ...notes]),
    ...indented(result.accepted ? [`after ${evidenceOf(result)}`] : []),
  ];
}

export function evidenceOf({ accepted, conditions, branches, thrown }: Result): string {
  const errors = Object.entries(thrown).map(([name, times]) => `${name} ${count(times, 'time')}`);
  return [
    count(accepted, 'input'),
    ...(conditions.total ? [`${conditions.reached} of ${count(conditions.total, 'condition')}`] : []),
    ...(branches.total ? [`${branches.reached} of ${count(branches.total, 'branch', 'branches')}`] : []),
    ...(errors.length ? [`threw ${errors.join(' and ')}`] : []),
  ].join(', ');
}

export function explanationOf(bug: Bug): string[] {
  const { message, violation, at } = bug;
  // When the target itself is blamed, that goes without saying.
  const lines = message.split('\n').filter((line) => !(violation && /^\s*blame: the callee$/.test(line)));
  return [...lines, ...(at ? [`  at ${at}`] : []), ...caveatsOf(bug)];
}

/** What to know before running a bug's script. */
export function caveatsOf({ isRace, usesChance, isSwallowed, isMisprinted }: Bug): string[] {
  return [
    ...(isRace ? ['A call began while another was still running.'] : []),
    ...(usesChance ? ['It depends on Math.random, so it may not fail every time.'] : []),
    ...(isSwallowed ? ['The call does not throw this: the violation is caught, or only observed.'] : []),
    ...(isMisprinted
      ? ['The call only sketches a value from your arbitrary, and does not fail in this way as it stands.']
      : []),
  ];
}

export function summaryOf(results: Result[], seed: number): string {
  const counts = (['failed', 'slow', 'untested', 'passed'] as const)
    .map((status) => [results.filter((result) => result.status === status).length, status] as const)
    .filter(([number]) => number)
    .map(([number, status]) => `${number} ${status}`);
  return `${count(results.length, 'target')}: ${counts.join(', ')}. Repeat with --seed ${seed}.`;
}
