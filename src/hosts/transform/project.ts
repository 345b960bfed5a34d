/* What a host needs before it compiles anything. Loads no parser, so a host can put that off until a file needs it. */

import type { Options } from '../../options.ts';

/**
 * Matches every file that imports the macro, and few others. Any call may be a `require`, but for the runtime's own
 * `Symbol.for(…)`. Bundlers run it natively, so it has no lookaround.
 */
export const IMPORTS_MACRO = /(?:\bfrom|\bimport|(?:[^r]|[^o]r)\(|\*\/|\n)\s*['"`]contract\.macro['"`]/;

export interface Project {
  /** File names in violations, errors and `overrides` are relative to this folder. */
  root: string;
  envName: string;
  options: Options;
}

/** The environment, for the hosts that have no notion of their own. */
export function nodeEnv(): string {
  return process.env.NODE_ENV || 'development';
}

/** Editors count no column for a byte-order mark, and a shebang cannot follow one. */
export function withoutBom(code: string): string {
  return code.replace(/^\uFEFF/, '');
}
