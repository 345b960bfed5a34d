// The lines of source that an error or a warning shows.
import type { Position, Source } from './syntax/source.ts';
import { inert } from './wording.ts';

const CONTEXT_LINES = 2;
const WIDTH = 120;

const linesOf = new WeakMap<object, string[]>();

/** The lines that a `Position` counts in. */
export function splitLines(code: string): string[] {
  return code.replace(/^\uFEFF/, '').split(/\r\n|[\n\r\u2028\u2029]/);
}

/** Plain text, unlike Babel's frame: no colour codes, the user's control characters inert, and long lines cut. */
export function codeFrame(source: Pick<Source, 'code'>, start: Position, end: Position): string {
  if (!linesOf.has(source)) linesOf.set(source, splitLines(source.code));
  const first = Math.max(1, start.line - CONTEXT_LINES);
  const lines = linesOf.get(source)!.slice(first - 1, start.line + CONTEXT_LINES);
  const gutter = String(first + lines.length - 1).length;
  const left = start.column > WIDTH - 20 ? start.column - 40 : 0;
  const show = (text: string): string => text.split('\t').map(inert).join('\t');

  return lines
    .flatMap((line, index) => {
      const number = first + index;
      const row =
        `${number === start.line ? '>' : ' '} ${String(number).padStart(gutter)} | ${show(line.slice(left, left + WIDTH))}`.trimEnd();
      if (number !== start.line) return row;
      const indent = show(line.slice(left, start.column)).replace(/[^\t]/g, ' ');
      const marked = line.slice(
        start.column,
        Math.min(end.line === start.line ? end.column : line.length, left + WIDTH),
      );
      return [row, `  ${' '.repeat(gutter)} | ${indent}${'^'.repeat(show(marked).length || 1)}`];
    })
    .join('\n');
}
