// Keeps a declaration map right while comments move the lines of its file.
import path from 'node:path';
import { decode, encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import type * as t from '@babel/types';
import { readOutput, writeOutput } from '../disk.ts';
import { applyEdits, type Edit } from './comment.ts';

interface Json {
  mappings: string;
  sources: (string | null)[];
  sourceRoot?: string;
  /**
   * The mappings count our comments. In a composite project tsc may write a new map and keep the old declarations,
   * so the comments alone do not tell.
   */
  x_contracts?: boolean | undefined;
}

export class DeclarationMap {
  readonly #file: string;
  readonly #json: Json;
  #lines: SourceMapSegment[][];

  /** The map beside a declaration file, if it has one that can be read. */
  static of(declarations: string): DeclarationMap | undefined {
    try {
      return new DeclarationMap(`${declarations}.map`);
    } catch {
      return undefined;
    }
  }

  private constructor(file: string) {
    this.#file = file;
    this.#json = JSON.parse(readOutput(file)!);
    this.#lines = decode(this.#json.mappings);
  }

  get countsContracts(): boolean {
    return !!this.#json.x_contracts;
  }

  /** The source file of the first place that is mapped in a node. */
  sourceOf({ loc }: t.Node): string | undefined {
    const segment = this.#lines[loc!.start.line - 1]?.find(
      (item) => item.length > 1 && item[0] >= loc!.start.column,
    );
    const source = segment && this.#json.sources[segment[1]!];
    return source ? path.resolve(path.dirname(this.#file), this.#json.sourceRoot ?? '', source) : undefined;
  }

  /** Moves the mappings of `text` to where they are after the edits. */
  follow(text: string, edits: Edit[]): void {
    const [before, after] = [lineStarts(text), lineStarts(applyEdits(text, edits))];
    const moved: SourceMapSegment[][] = after.map(() => []);
    let [passed, shift, line] = [0, 0, 0];
    this.#lines.slice(0, before.length).forEach((segments, oldLine) => {
      for (const [column, ...origin] of segments) {
        const offset = before[oldLine]! + column;
        for (let edit = edits[passed]; edit && edit.end <= offset; edit = edits[++passed])
          shift += edit.text.length - (edit.end - edit.start);
        while (after[line + 1]! <= offset + shift) line++;
        moved[line]!.push([offset + shift - after[line]!, ...origin] as SourceMapSegment);
      }
    });
    this.#lines = moved;
  }

  write(countsContracts: boolean): void {
    const mappings = encode(this.#lines).replace(/;+$/, '');
    writeOutput(
      this.#file,
      JSON.stringify({ ...this.#json, mappings, x_contracts: countsContracts || undefined }),
    );
  }
}

/** Maps count no column for a byte-order mark. */
function lineStarts(text: string): number[] {
  return [Number(text.startsWith('\uFEFF')), ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
}
