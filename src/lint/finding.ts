import type { Suggestion } from '../edits.ts';
import type { Position } from '../syntax/source.ts';

/** What a rule reports. A `CompileError` is one. */
export interface Finding {
  /** The name of the rule. */
  code: string;
  reason: string;
  fix: string;
  loc: Position;
  end: Position;
  suggestions: Suggestion[];
}
