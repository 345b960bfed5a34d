// What counts as a bug, once it has happened.
import { ContractViolation } from '../../runtime/index.ts';

export interface Failure {
  error: unknown;
  /** The same for two failures if they are, as far as can be told, the same bug. */
  signature: string;
  /** How many steps had begun. */
  steps: number;
}

/** Thrown in the place of what the host does not allow, such as a write to a file. */
export class Forbidden extends Error {}

/** Thrown in the place of `process.exit`. */
export class Exit extends Error {}

export function signatureOf(error: unknown): string {
  if (error instanceof ContractViolation)
    return `${error.kind} ${error.location.file}:${error.location.line}`;
  if (error instanceof Exit) return 'exit';
  if (isExhaustion(error)) return 'exhaustion';
  return error instanceof Error ? error.name : typeof error;
}

/** Correct code also runs out of stack or of room, if the input is large enough. */
export function isExhaustion(error: unknown): boolean {
  const limits =
    /call stack|too much recursion|Invalid (string|array|typed array) length|allocation|maximum .*size/i;
  return error instanceof Error && /RangeError|InternalError/.test(error.name) && limits.test(error.message);
}
