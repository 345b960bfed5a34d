/* Compile warnings as every host hands them on: plain data, and one way to put it into words. */

import type { CompileError } from '../../diagnostics.ts';
import { inert } from '../../wording.ts';

/** Code that compiles, but is unlikely to check what its author meant. */
export interface Warning {
  /** The rule, such as `mutator-call`. Each has its entry in docs/errors.md. */
  code: string;
  /** The whole text: reason, place, code frame and fix. */
  message: string;
  reason: string;
  fix: string;
  frame: string;
  /** The file is relative to the root. Lines count from 1, and columns from 0. */
  loc: { file: string; line: number; column: number };
  end: { line: number; column: number };
}

export function toWarning({ code, message, reason, fix, frame, loc, end }: CompileError): Warning {
  return { code, message, reason, fix, frame, loc, end };
}

/** For a terminal. The first line is in the form that editors turn into a link. */
export function formatWarning({ code, reason, fix, frame, loc }: Warning): string {
  return `${inert(loc.file)}:${loc.line}:${loc.column + 1}: warning: ${reason} [${code}]\n${frame}\nFix: ${fix}`;
}

/** Leaves out the warnings that are in `seen`, and adds the others to it. A build may compile one file many times. */
export function unseen(warnings: Warning[], seen: Set<string>): Warning[] {
  return warnings.filter(({ message }) => !seen.has(message) && seen.add(message));
}

const printed = new Set<string>();

/** For a host with no channel of its own: each warning goes to `console.warn`, once in a process. */
export function printWarnings(warnings: Warning[]): void {
  for (const warning of warnings) printOnce(formatWarning(warning));
}

export function printOnce(text: string): void {
  if (!printed.has(text)) console.warn(`contract.macro: ${text}\n`);
  printed.add(text);
}
