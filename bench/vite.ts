/* A whole Vite build with contracts, against the build of the same code with no contracts and no plugin. */

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { writeProject } from './project.ts';
import { printTable, ratio } from './tools.ts';

const ROUNDS = 7;

interface Timing {
  /** From the start of the process to its end, as a user waits for `vite build`. */
  process: number;
  /** The call of `build()` alone, with Vite and the plugin loaded but not yet run. */
  build: number;
}

/** `options` is the plugin's argument, as code. With none, the project has no contracts and no plugin. */
function contender(name: string, options?: string): { run(): Timing; bundle(): string } {
  const folder = path.resolve(import.meta.dirname, '../.cache/bench', name);
  const input = writeProject(folder, { contracts: options !== undefined });
  const script = `
    import { build } from 'vite';
    ${options ? "import contracts from 'contract.macro/vite';" : ''}
    const start = performance.now();
    await build({
      configFile: false,
      logLevel: 'warn',
      plugins: [${options ? `contracts(${options})` : ''}],
      build: {
        chunkSizeWarningLimit: Infinity,
        rolldownOptions: { input: ${JSON.stringify(input)}, output: { entryFileNames: 'main.js' }, checks: { pluginTimings: false } },
      },
    });
    console.log(performance.now() - start);`;
  fs.writeFileSync(path.join(folder, 'build.js'), script);

  return {
    run(): Timing {
      const start = performance.now();
      const build = Number(execFileSync(process.execPath, ['build.js'], { cwd: folder, encoding: 'utf8' }));
      return { process: performance.now() - start, build };
    },
    bundle: () => fs.readFileSync(path.join(folder, 'dist/main.js'), 'utf8'),
  };
}

export function benchVite(): void {
  const [plain, on, off] = [
    contender('vite-plain'),
    contender('vite-on', "{ mode: 'enforce', messages: 'values' }"),
    contender('vite-off', '{}'),
  ];
  // In turns, and the best of each: noise only ever adds time.
  const rounds = Array.from({ length: ROUNDS }, () => [plain, on, off].map(({ run }) => run()));
  assert.match(on.bundle(), /ContractViolation/);
  assert.equal(off.bundle(), plain.bundle());

  const best = (index: number, part: keyof Timing): number =>
    Math.min(...rounds.map((round) => round[index]![part]));
  const cell = (index: number, part: keyof Timing): string =>
    `${best(index, part).toFixed(0)} ms` + (index ? `, ${ratio(best(index, part) / best(0, part))}` : '');
  printTable(
    ['Vite, 300 files, in a new process', 'the build alone', 'the whole command'],
    ['no contracts and no plugin', 'checks on', 'checks off'].map((title, index) => [
      title,
      cell(index, 'build'),
      cell(index, 'process'),
    ]),
  );
}
