// What an instrumented file tells the probes about itself. It is written into the file as JSON.

/** The global through which instrumented and exposed files reach the search. */
export const GLOBAL = '__contractExplore';

export interface Table {
  file: string;
  /** By the name of a top-level declaration. A regex is its source and its flags. */
  constants: Record<string, (number | string | [string, string])[]>;
  /** By the name of a class: the names of the interfaces whose contracts it implements. */
  interfaces: Record<string, string[]>;
  functions: FunctionInfo[];
  sites: SiteInfo[];
}

export interface FunctionInfo {
  /** The top-level declaration that it is in. */
  owner: string;
  /** The name by which the search would call it: its own, a method's, `[KEY]`, or `constructor`. */
  member: string;
  /** It has an `onThrow` or a `@throws` tag. */
  mayThrow: boolean;
}

/** A place where the code decides something. */
export interface SiteInfo {
  owner: string;
  /** Under which heading of a target's coverage it is counted. */
  counts?: 'conditions' | 'branches' | undefined;
  /** A comparison's operator, or the name of a method such as `includes`. */
  operator?: string;
  /** The operand that is a constant. */
  fixed?: 'left' | 'right' | undefined;
  /** An operand is a `length` or a `size`. */
  isLength?: boolean;
  clause?: ClauseInfo | undefined;
  /** The site is all of its clause, and not one `assert` in it. */
  isWhole?: boolean;
}

export interface ClauseInfo {
  kind: string;
  /** The index in `functions` of the function or method whose contract it is in, or -1. */
  host: number;
  /** It is in a block among other statements, so that its function has begun when it runs. */
  isInBody: boolean;
  /** It may run after an `await`, its function's or a wrapper's. */
  isLate: boolean;
  /** No inherited `pre` can accept what this one refuses. */
  isFinal: boolean;
  /** For a clause that uses `old` or `unchanged`: its first and last line. */
  looksBack?: [number, number] | undefined;
}
