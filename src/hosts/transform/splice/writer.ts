/* Builds the new text of a file from pieces of the old one and from generated code, and its source map. */

import { encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;
/** Tools look a position up at the start of a token or, as Astro does, of a line. Words and signs need no parser. */
const TOKEN = /[\w$]+|\S|^[ \t]/gm;

/** The code at `offset` stands for this place in the source. Both count from 0. */
export interface Mark {
  offset: number;
  line: number;
  column: number;
}

export class Writer {
  readonly source: string;
  readonly isMapped: boolean;
  code = '';
  readonly #lineStarts: number[];
  readonly #lineBreak: string;
  readonly #marks: Mark[] = [];
  #line = 0;

  constructor(source: string, isMapped: boolean) {
    this.source = source;
    this.isMapped = isMapped;
    this.#lineStarts = lineStartsOf(source);
    this.#lineBreak = /\r\n?|\n/.exec(source)?.[0] ?? '\n';
  }

  /** Adds a part of the source as it is. */
  copy(start: number, end: number): void {
    const piece = this.source.slice(start, end);
    const firstLine = this.#lineAt(start);
    if (this.isMapped) {
      let line = firstLine;
      for (const { index } of piece.matchAll(TOKEN)) {
        while (this.#lineStarts[line + 1]! <= start + index) line++;
        const column = start + index - this.#lineStarts[line]!;
        this.#marks.push({ offset: this.code.length + index, line, column });
      }
    }
    this.#line += this.#lineAt(end) - firstLine;
    this.code += piece;
  }

  /** Adds generated code. The offsets of the marks count from its start. */
  write(code: string, marks: Mark[] = []): void {
    for (const { offset, line, column } of marks)
      this.#marks.push({ offset: this.code.length + offset, line, column });
    this.#line += code.match(LINE_BREAK)?.length ?? 0;
    this.code += code;
  }

  /** Adds line breaks, until the output is on the line that this offset has in the source. */
  catchUp(offset: number): void {
    const target = this.#lineAt(offset);
    while (this.#line < target) {
      this.code += this.#lineBreak;
      // Svelte's plugin applies our map, and then Vite applies it again. So a line that a check has left empty must
      // lead to itself, or the second pass would lose the place.
      if (++this.#line < target && this.isMapped)
        this.#marks.push({ offset: this.code.length, line: this.#line, column: 0 });
    }
  }

  /** The `mappings` of a source map. */
  mappings(): string {
    if (!this.isMapped) return '';
    const starts = lineStartsOf(this.code);
    const lines = starts.map((): SourceMapSegment[] => []);
    let row = 0;
    for (const { offset, line, column } of this.#marks) {
      while (starts[row + 1]! <= offset) row++;
      lines[row]!.push([offset - starts[row]!, 0, line, column]);
    }
    return encode(lines);
  }

  #lineAt(offset: number): number {
    let low = 0;
    let high = this.#lineStarts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#lineStarts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

export function lineStartsOf(text: string, lineBreak = LINE_BREAK): number[] {
  const starts = [0];
  // Unlike `matchAll`, this makes no object for each line.
  while (lineBreak.test(text)) starts.push(lineBreak.lastIndex);
  return starts;
}
