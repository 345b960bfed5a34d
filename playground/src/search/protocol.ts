// What the page and the search's worker say to each other.
import type { Position } from '../compiler/protocol.ts';
import type { Uncaught, Violation } from '../runner/protocol.ts';

export const SECONDS_PER_TARGET = 1;
/** A worker that says nothing for this long is in a loop that the search cannot leave. */
export const SILENCE_LIMIT_SECONDS = 10;

export interface SearchRequest {
  task: 'search';
  source: string;
  seed: number;
  /** The targets that an earlier worker has dealt with. */
  skip: string[];
}

/** A top-level function or class that has a contract. */
export interface Target {
  name: string;
  at: Position;
  /** The offset in the source where a call of it can be added, and will be reached. */
  callsGoAt: number;
}

export interface Finding {
  status: 'passed' | 'failed' | 'slow' | 'untested';
  reason?: string;
  /** The inputs that were accepted, and the conditions and branches that they reached. */
  counts?: string;
  /** Code that repeats the failure, or the slow call. */
  call?: string;
  failure?: Violation | Uncaught;
  notes: string[];
}

export type SearchEvent =
  | { type: 'listed'; targets: Target[] }
  | { type: 'began'; name: string }
  | { type: 'alive'; isLoading: boolean }
  | { type: 'judged'; name: string; finding: Finding }
  | { type: 'ended' }
  | { type: 'not-compiled' }
  | { type: 'broke'; failure: Violation | Uncaught; isLoading: boolean };
