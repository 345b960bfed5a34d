import type { Suggestion } from '../../edits.ts';

/** Why a value is always true, and what to write instead. */
export interface Finding {
  why: string;
  fix: string;
  offers?: (Suggestion | false | undefined)[];
}
