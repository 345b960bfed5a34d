// A compile error or warning with its place, and the collection of a file's.
import type * as t from '@babel/types';
import { ERRORS, WARNINGS, type Wording } from './catalogue.ts';
import { codeFrame } from './code-frame.ts';
import type { Suggestion } from './edits.ts';
import type { Position, Source } from './syntax/source.ts';
import { inert, quotable } from './wording.ts';

export const MAX_NESTING = 64;
export const MAX_CLAUSE_NESTING = 4;

const CATALOGUE = { ...ERRORS, ...WARNINGS };

type Catalogue = typeof CATALOGUE;
export type Code = keyof Catalogue;
export const CODES = Object.keys(CATALOGUE) as Code[];

export class CompileError extends Error {
  /** babel-plugin-macros passes an error of this name through unwrapped. */
  override readonly name = 'MacroError';
  readonly code: Code;
  readonly loc: Position & { file: string };
  declare readonly end: Position;
  declare readonly reason: string;
  declare readonly fix: string;
  declare readonly frame: string;
  declare readonly suggestions: Suggestion[];
  /** On a thrown error: every error of the file, in order. */
  declare all: CompileError[];

  constructor(source: Source, node: t.Node, code: Code, wording: Wording, suggestions: Suggestion[] = []) {
    const [reason, fix] = wording.map(inert) as Wording;
    const [start, end] = [source.positionOf(node), source.positionOf(node, 'end')];
    const frame = codeFrame(source, start, end);
    super(
      `${reason} [${code}]\n  at ${inert(source.file)}:${start.line}:${start.column + 1}\n\n${frame}\n\nFix: ${fix}`,
    );
    this.code = code;
    this.loc = { file: source.file, ...start };
    // The compiler's own frames are no help to the user.
    this.stack = `${this.name}: ${this.message}`;
    // Not enumerable, or consoles would print the message's parts again.
    for (const [key, value] of Object.entries({ end, reason, fix, frame, suggestions, all: [this] })) {
      Object.defineProperty(this, key, { value, writable: true, configurable: true });
    }
  }
}

/** Collects a file's errors, so that one run can list them all. */
export class Diagnostics {
  readonly #source: Source;
  readonly #found = new Map<t.Node, CompileError>();

  constructor(source: Source) {
    this.#source = source;
  }

  add<C extends Code>(node: t.Node, code: C, ...args: Parameters<Catalogue[C]>): undefined {
    return this.addFixable(node, [], code, ...args);
  }

  /** As `add`, with the suggestions that apply. A node keeps its first diagnostic. */
  addFixable<C extends Code>(
    node: t.Node,
    offers: (Suggestion | false | undefined)[],
    code: C,
    ...args: Parameters<Catalogue[C]>
  ): undefined {
    if (this.#found.has(node)) return;
    const wording = (CATALOGUE[code] as (...args: unknown[]) => Wording)(...args);
    const suggestions = offers.filter((offer) => !!offer);
    this.#found.set(node, new CompileError(this.#source, node, code, wording, suggestions));
  }

  has(node: t.Node): boolean {
    return this.#found.has(node);
  }

  remove(test: (node: t.Node, code: Code) => boolean): void {
    for (const [node, { code }] of this.#found) if (test(node, code)) this.#found.delete(node);
  }

  /** A node's text, short enough to quote in a sentence. */
  quote(node: t.Node): string {
    return quotable(this.#source.textOf(node));
  }

  get all(): CompileError[] {
    return [...this.#found.values()].sort((a, b) => a.loc.line - b.loc.line || a.loc.column - b.loc.column);
  }

  throwFirst(): void {
    const { all } = this;
    if (all[0]) throw Object.assign(all[0], { all });
  }
}
