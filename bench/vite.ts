/* A whole Vite build with contracts, against the build of the same code with no contracts and no plugin. */

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { writeProject } from './project.ts';
import { printTable, ratio } from './tools.ts';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);

/** `builds` is how many a process runs. Unless `timesProcess`, only the call of `build()` is timed, with all loaded. */
const SITUATIONS = [
  { title: 'again, files unchanged', builds: 1, keepsCache: true },
  { title: 'empty cache, whole process', builds: 1, keepsCache: false, timesProcess: true },
  { title: 'empty cache, new process', builds: 1, keepsCache: false },
  { title: 'empty cache, warm process', builds: 5, keepsCache: false },
];

interface Contender {
  /** The time of the fastest build, in milliseconds. */
  run(situation: (typeof SITUATIONS)[number]): number;
  bundle(): string;
}

/** `options` is the plugin's argument, as code. With none, the project has no contracts and no plugin. */
function contender(name: string, options?: string): Contender {
  const folder = path.resolve(import.meta.dirname, '../.cache/bench', name);
  const input = writeProject(folder, { contracts: options !== undefined });
  const script = `
    import fs from 'node:fs';
    import { build } from 'vite';
    ${options ? "import contracts from 'contract.macro/vite';" : ''}
    const { builds, keepsCache, timesProcess } = JSON.parse(process.argv[2]);
    const times = [];
    while (times.length < builds) {
      if (!keepsCache) fs.rmSync('node_modules/.cache', { recursive: true, force: true });
      const start = performance.now();
      await build({
        configFile: false,
        logLevel: 'error',
        plugins: [${options ? `contracts(${options})` : ''}],
        build: { rolldownOptions: { input: ${JSON.stringify(input)}, output: { entryFileNames: 'main.js' } } },
      });
      times.push(performance.now() - start);
    }
    console.log(timesProcess ? performance.now() : Math.min(...times));`;
  fs.writeFileSync(path.join(folder, 'build.js'), script);

  return {
    run: (situation) =>
      Number(
        execFileSync(process.execPath, ['build.js', JSON.stringify(situation)], {
          cwd: folder,
          encoding: 'utf8',
        }),
      ),
    bundle: () => fs.readFileSync(path.join(folder, 'dist/main.js'), 'utf8'),
  };
}

export function benchVite(): void {
  const [plain, on, off] = [
    contender('vite-plain'),
    contender('vite-on', "{ mode: 'enforce', messages: 'values' }"),
    contender('vite-off', '{}'),
  ];
  // The last one first, so that the cache is full by the time that it is meant to be.
  const rows = SITUATIONS.toReversed().map((situation) => {
    // In turns, and the best of each: noise only ever adds time.
    const rounds = Array.from({ length: ROUNDS }, () => [plain, on, off].map(({ run }) => run(situation)));
    assert.match(on.bundle(), /ContractViolation/);
    assert.equal(off.bundle(), plain.bundle());
    const best = (index: number): number => Math.min(...rounds.map((round) => round[index]!));
    return [situation.title, `${best(0).toFixed(0)} ms`, ratio(best(1) / best(0)), ratio(best(2) / best(0))];
  });
  printTable(
    ['Vite build of 300 files', 'no contracts, no plugin', 'checks on', 'checks off'],
    rows.toReversed(),
  );
}
