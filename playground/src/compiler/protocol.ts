import type { EncodedSourceMap } from '@jridgewell/trace-mapping';
import type { Environment, Work } from '../work.ts';

/** Lines count from 1 and columns from 0, as in Babel. */
export interface Position {
  line: number;
  column: number;
}

/** Offsets into the source. */
export interface Span {
  from: number;
  to: number;
}

/** A clause, or a line of ordinary code, and the lines of output that it became. */
export interface Origin extends Span {
  isClause: boolean;
  lines: number[];
}

export interface Expansion {
  code: string;
  generatedLines: number[];
  origins: Origin[];
  warnings: Problem[];
  /** Bytes of JavaScript, without types, comments or spaces. */
  sizes: Record<Environment, number>;
}

/** A program as CommonJS, ready to be the body of an async function. */
export interface Program {
  code: string;
  map: EncodedSourceMap;
}

/** A compile error, or a warning. */
export interface Problem {
  reason: string;
  code?: string;
  fix?: string;
  start?: Position;
  end?: Position;
}

export interface Products {
  expand: Expansion;
  prepare: Program;
}

export type Task = keyof Products;
export type Request = { task: Task; work: Work };
export type Reply<T extends Task = Task> = { product: Products[T] } | { problems: Problem[] };
