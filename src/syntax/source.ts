// A file's text, and the text and place of a node in it.
import type * as t from '@babel/types';
import type { Tree } from './tree.ts';

export interface Position {
  line: number;
  /** Counts from 0, as in Babel. */
  column: number;
}

/** The text and the places of a file's nodes. A macro that ran before us may have left nodes with neither. */
export class Source {
  readonly code: string;
  /** Relative to the project root, with forward slashes. */
  readonly file: string;
  readonly #tree: Tree;
  readonly #print: (node: t.Node) => string;

  constructor(tree: Tree, code: string, file: string, print: (node: t.Node) => string) {
    this.#tree = tree;
    this.code = code;
    this.file = file;
    this.#print = print;
  }

  /** Whether the node's offsets are in this file, and not in a snippet that another macro parsed. */
  #isWritten(node: t.Node): boolean {
    if (typeof node.start !== 'number' || !node.loc || node.end! > this.code.length) return false;
    const outer = this.#tree.closest(node, (ancestor) => typeof ancestor.start === 'number');
    return !outer || (outer.start! <= node.start && node.end! <= outer.end!);
  }

  textOf(node: t.Node): string {
    const text = this.#isWritten(node) ? this.code.slice(node.start!, node.end!) : this.#print(node);
    return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  }

  /** The node itself if it has a place, else the nearest ancestor that has. */
  placed(node: t.Node): t.Node {
    return this.#isWritten(node) ? node : (this.#tree.closest(node, (ancestor) => !!ancestor.loc) ?? node);
  }

  positionOf(node: t.Node, side: 'start' | 'end' = 'start'): Position {
    const { line, column } = this.placed(node).loc?.[side] ?? { line: 1, column: 0 };
    // Babel counts a byte-order mark as a column; editors do not.
    return { line, column: line === 1 && this.code.startsWith('\uFEFF') ? Math.max(0, column - 1) : column };
  }
}
