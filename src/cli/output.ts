import { inertLines } from '../spec/escape.ts';
import { formatProblem, type Problem, systemReason } from './problems.ts';

/** A reader that has had enough, such as `head`, is no failure. A full disk is. */
export function watchOutput(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    printError(`contract-macro: cannot write the output: ${systemReason(error)}.\n`);
    process.exitCode = 1;
  });
}

/** A file or a pipe gets the exact text. A terminal gets nothing that it would obey. */
export function print(text: string): void {
  process.stdout.write(process.stdout.isTTY ? inertLines(text) : text);
}

export function printError(text: string): void {
  process.stderr.write(text);
}

export function printProblem(problem: Problem): void {
  printError(formatProblem(problem));
}

/** `1 file`, `2 files`. */
export function tally(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
