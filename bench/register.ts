/* How long `register` takes to start a project of 300 files, beside tsx on the same code with no contracts. */

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { writeProject } from './project.ts';
import { bestTimes, printTable, ratio } from './tools.ts';

const ROUNDS = { first: 2, second: 7 };

export function benchRegister(): void {
  const contenders = [starter('contract.macro/register', true), starter(import.meta.resolve('tsx'), false)];
  const rows = (['first', 'second'] as const).map((start) => {
    const [ours, tsx] = bestTimes(
      contenders.map((starts) => starts[start]),
      ROUNDS[start],
    ) as [number, number];
    return [`${start} start`, `${ours.toFixed(0)} ms`, `${tsx.toFixed(0)} ms`, ratio(ours / tsx)];
  });
  printTable(['300 TypeScript files', 'register, checks on', 'tsx, no contracts', 'ratio'], rows);
}

/** Starts the project under `node --import loader`, with an empty cache or with the one that the last start left. */
function starter(loader: string, contracts: boolean): Record<'first' | 'second', () => void> {
  const folder = path.resolve(import.meta.dirname, '../.cache/bench', contracts ? 'register' : 'tsx');
  const entry = writeProject(folder, { contracts });
  // We keep our cache here, and tsx keeps its own in the temporary folder.
  const cache = path.join(folder, 'node_modules/.cache');
  const env = { ...process.env, NODE_ENV: 'development', TMPDIR: cache, TEMP: cache };
  // Or else both would read this repository's.
  fs.writeFileSync(path.join(folder, 'tsconfig.json'), '{}');

  function second(): void {
    const output = execFileSync(process.execPath, ['--import', loader, entry], {
      cwd: folder,
      env,
      encoding: 'utf8',
    });
    if (output !== '3600 functions\n') throw new Error(`${loader} printed: ${output}`);
  }
  function first(): void {
    fs.rmSync(cache, { recursive: true, force: true });
    fs.mkdirSync(cache);
    second();
  }
  return { first, second };
}
