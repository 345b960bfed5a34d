// Changes to the text of a file. None adds or removes a line, so places in messages stay right.
import type * as t from '@babel/types';

interface Edit {
  at: number;
  text: string;
  /** How many characters it replaces. */
  removes: number;
}

export class Edits {
  readonly #code: string;
  readonly #edits: Edit[] = [];

  constructor(code: string) {
    this.#code = code;
  }

  /** Edits at one place keep the order in which they were made. */
  insert(at: number, text: string, removes = 0): void {
    this.#edits.push({ at, text, removes });
  }

  /** Where `token` stands after a node, past any brackets and comments. */
  find(token: string, { end }: t.Node): number {
    const gap = /(?:[\s)]|\/\/.*|\/\*[^]*?\*\/)*/y;
    gap.lastIndex = end!;
    gap.test(this.#code);
    return this.#code.startsWith(token, gap.lastIndex) ? gap.lastIndex : -1;
  }

  apply(): string {
    let [result, position] = ['', 0];
    for (const { at, text, removes } of this.#edits.toSorted((a, b) => a.at - b.at)) {
      result += this.#code.slice(position, at) + text;
      position = Math.max(position, at + removes);
    }
    return result + this.#code.slice(position);
  }
}
