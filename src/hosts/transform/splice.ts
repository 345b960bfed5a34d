import { decode, encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import type { Output } from './transform.ts';

/** New code for a range of a file. Its mappings lead from that code alone to places in the whole file. */
export interface Replacement {
  start: number;
  end: number;
  code: string;
  mappings: SourceMapSegment[][];
}

export function readMappings(map: { mappings: string }): SourceMapSegment[][] {
  return decode(map.mappings).map((line) => line.map((segment) => segment.slice(0, 4) as SourceMapSegment));
}

/** Replaces ranges of a file, given in order, and maps the rest of it to itself. */
export function splice(text: string, filename: string, replacements: Replacement[]): Output {
  let code = '';
  const lines: SourceMapSegment[][] = [[]];

  function append(piece: string, mappings: SourceMapSegment[][]): void {
    const shift = code.length - code.lastIndexOf('\n') - 1;
    for (const [column, ...origin] of mappings[0] ?? [])
      lines.at(-1)!.push([column + shift, ...origin] as SourceMapSegment);
    piece.split('\n').forEach((_, index) => index && lines.push(mappings[index] ?? []));
    code += piece;
  }

  function keep(start: number, end?: number): void {
    const before = text.slice(0, start).split('\n');
    const piece = text.slice(start, end);
    const mappings = piece
      .split('\n')
      .map((line, index) => identity(line, before.length - 1 + index, index ? 0 : before.at(-1)!.length));
    append(piece, mappings);
  }

  let position = 0;
  for (const replacement of replacements) {
    keep(position, replacement.start);
    append(replacement.code, replacement.mappings);
    position = replacement.end;
  }
  keep(position);
  // Svelte's plugin applies our map, and then Vite applies it again. A check that has moved leaves its line
  // empty, so that line must lead to itself, or the second pass would lose the place.
  const mappings = text
    .split('\n')
    .map((line, index) => (lines[index]?.length ? lines[index] : identity(line, index)));
  mappings.push(...lines.slice(mappings.length));
  const map = { version: 3, file: filename, sources: [filename], sourcesContent: [text], names: [] };
  return { code, warnings: [], map: { ...map, mappings: encode(mappings) } };
}

/** Maps each word and sign of a piece of a line to where it stands in the file. */
function identity(piece: string, line: number, firstColumn = 0): SourceMapSegment[] {
  return [...piece.matchAll(/\w+|\S/g)].map(({ index }) => [index, 0, line, firstColumn + index]);
}
