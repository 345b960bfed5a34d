// The error that a failed check rejects with, and how its parts are printed.
import * as fc from 'fast-check';
import { formatValue } from '../runtime/violation/format.ts';
import { clip, inert } from '../runtime/violation/text.ts';

export type CheckErrorCode = 'counterexample' | 'too-many-discards' | 'no-contract-ran' | 'incomplete';

/** Why `checkContract` or `checkClass` failed. Its `cause` is the violation, or whatever else was thrown. */
export class CheckError extends Error {
  override readonly name = 'CheckError';
  readonly code: CheckErrorCode;
  /** Pass it as the option `seed` to get the same run again. */
  readonly seed: number;
  /** As generated: the arguments (`checkContract`), or each call's `{ method, args }` (`checkClass`). */
  readonly counterexample: unknown[] | undefined;

  constructor(
    code: CheckErrorCode,
    message: string,
    seed: number,
    found?: { cause: unknown; counterexample: unknown[] },
  ) {
    super(`${message}\nReplay with { seed: ${seed} }`, found && { cause: found.cause });
    this.code = code;
    this.seed = seed;
    this.counterexample = found?.counterexample;
  }
}

const MAX_ARGUMENT_LENGTH = 5000;

/** `formatValue` names classes, but what it abridges or redacts is no use as a counterexample, and no secret. */
export function showArguments(args: unknown[]): string {
  const show = (value: unknown): string => {
    const short = formatValue(value);
    const isComplete = !/…|<redacted>/.test(short) && typeof value !== 'function';
    if (isComplete) return short;
    // The source of a generated function has several lines.
    return clip(fc.stringify(value), MAX_ARGUMENT_LENGTH).split('\n').map(inert).join('\n  ');
  };
  return args.map(show).join(', ');
}

export function showThrown(thrown: unknown): string {
  const { name, message } = Object(thrown) as Partial<Error>;
  if (typeof name !== 'string' || typeof message !== 'string') return `It threw ${formatValue(thrown)}`;
  return `${name}: ${message}`.split('\n').map(inert).join('\n');
}
