/* Shows each compile warning once in a run, though many threads and processes may compile the same file. */

import { randomUUID } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEPENDENCY } from '../../paths.ts';
import { formatWarning, unseen, type Warning } from '../babel/warnings.ts';
import { digest } from './dist.ts';

/** Names a folder with one empty file for each warning shown. Workers and child processes inherit it. */
const VARIABLE = 'CONTRACT_MACRO_RUN';
const STDERR = 2;

const seenHere = new Set<string>();

/** Makes this process the start of a run, unless it is already part of one. Call it before any worker starts. */
export function joinRun(): void {
  if (process.env[VARIABLE]) return;
  const run = (process.env[VARIABLE] = randomUUID());
  process.once('exit', () => rmSync(folderOf(run), { recursive: true, force: true }));
}

export function warnOnceInRun(warnings: Warning[]): void {
  // The user cannot mend another's package.
  const own = warnings.filter(({ loc }) => !DEPENDENCY.test(loc.file));
  for (const warning of unseen(own, seenHere)) {
    // Not by the console: in a thread that is asynchronous, and is lost if the program exits first.
    if (isNewInRun(warning.message)) writeSync(STDERR, `contract.macro: ${formatWarning(warning)}\n\n`);
  }
}

function folderOf(run: string): string {
  return join(tmpdir(), `contract-macro-${digest(run)}`);
}

/** True for the first thread or process of the run to ask about a message. */
export function isNewInRun(message: string): boolean {
  const run = process.env[VARIABLE];
  if (!run) return true;
  try {
    mkdirSync(folderOf(run), { recursive: true });
    writeFileSync(join(folderOf(run), digest(message)), '', { flag: 'wx' });
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'EEXIST';
  }
}
