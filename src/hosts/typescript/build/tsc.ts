// Runs the project's real tsc, so that errors, exit codes and what is watched are its own.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import module from 'node:module';
import path from 'node:path';
import readline from 'node:readline';
import url from 'node:url';
import type { TypeScript } from '../find.ts';

export type Tsc = [program: string, ...args: string[]];

export interface Rounds {
  /** tsc has begun to compile. */
  begin(): void;
  /** tsc has written its files. Gives the number of errors to add to its own. */
  end(errors: number): number;
  print(text: string): void;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const ROUND_BEGINS = /Starting (?:compilation in watch mode|incremental compilation)\.\.\.$/;
const ROUND_ENDS = /Found (\d+) errors?(?=\. Watching for file changes\.$)/;

/** The script of TypeScript 7 only starts the native program, which would outlive it if it were stopped. */
export async function locateTsc({ isNative, folder, tsc }: TypeScript): Promise<Tsc> {
  const locator = path.join(folder, 'lib/getExePath.js');
  if (!isNative || !fs.existsSync(locator)) return [process.execPath, tsc];
  const { default: getExePath } = await import(url.pathToFileURL(locator).href);
  return [getExePath({ fs, module, path, url })];
}

/** Gives the exit code. */
export function runTsc([program, ...first]: Tsc, args: string[]): Promise<number> {
  return exitOf(spawn(program, [...first, ...args], { stdio: 'inherit' }));
}

/** Runs until it is stopped. The line that ends a round is held back until `rounds.end` has done its part. */
export async function watchTsc([program, ...first]: Tsc, args: string[], rounds: Rounds): Promise<number> {
  const child = spawn(program, [...first, ...args, '--watch'], { stdio: ['inherit', 'pipe', 'inherit'] });
  const exit = exitOf(child);
  try {
    for await (const line of readline.createInterface({ input: child.stdout, crlfDelay: Infinity })) {
      const ending = ROUND_ENDS.exec(line);
      const errors = ending && Number(ending[1]) + rounds.end(Number(ending[1]));
      rounds.print(line.replace(ROUND_ENDS, `Found ${errors} error${errors === 1 ? '' : 's'}`) + '\n');
      if (ROUND_BEGINS.test(line)) rounds.begin();
    }
  } finally {
    child.kill();
  }
  return exit;
}

/** A signal that is sent to us stops tsc first, and then us. */
async function exitOf(child: ChildProcess): Promise<number> {
  let received: NodeJS.Signals | undefined;
  const stop = (signal: NodeJS.Signals): void => void child.kill((received = signal));
  for (const signal of SIGNALS) process.on(signal, stop);
  const [code] = await once(child, 'exit').finally(() => {
    for (const signal of SIGNALS) process.off(signal, stop);
  });
  if (received) process.kill(process.pid, received);
  return code ?? 1;
}
