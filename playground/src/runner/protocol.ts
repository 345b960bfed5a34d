import type { Position } from '../compiler/protocol.ts';

export const TIME_LIMIT_SECONDS = 10;
export const MAX_MESSAGES = 500;
export const MAX_CHECKS = 1000;
export const MAX_LATE_FAILURES = 20;

/** Source text and printed value, or a remark. Values are printed in the worker, before the program can change them. */
export type Values = [text: string, value?: string][];

/** A line of a violation's message. Its indent tells what belongs to `fails at …:` or `arguments:`. */
export interface Detail {
  indent: number;
  text: string;
  value?: string;
}

export interface Check {
  /** Its number in the run, from 1. */
  ordinal: number;
  passed: boolean;
  kind: string;
  phase?: string;
  functionName?: string;
  condition?: string;
  iteration?: number;
  values: Values;
  at: Position;
}

export interface Log {
  type: 'log';
  level: 'log' | 'warn' | 'error';
  text: string;
}

export interface Violation {
  type: 'violation';
  headline: string;
  /** What stands between the headline and the blame. */
  details: Detail[];
  blame: string;
  observed: boolean;
  at: Position;
  calledAt?: Position;
}

export interface Uncaught {
  type: 'uncaught';
  text: string;
  at?: Position;
}

export type Message = Log | Violation | Uncaught;

export type Outcome = 'finished' | 'violated' | 'threw';

/** `explained` gives better values for the last check, which failed. */
export type RunEvent =
  | { type: 'started' }
  | { type: 'message'; message: Message }
  | { type: 'check'; check: Check }
  | { type: 'explained'; values: Values }
  | { type: 'cut'; what: 'messages' | 'checks' }
  | { type: 'ended'; outcome: Outcome; checkCount: number };
