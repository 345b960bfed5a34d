import type { PluginItem } from '@babel/core';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  bestTimes,
  macro,
  MACRO_IMPORT,
  ours,
  peer,
  printTable,
  ratio,
  transform,
  verdict,
  writeModule,
} from './tools.ts';

/** Builds are timed several at a go, so that each contender pays for collecting its own garbage. */
const BATCH = 5;

const BODY = 'const fee = amount > 100 ? 2 : 1; account.balance -= amount + fee; return account.balance;';

const repeat = (count: number, header: string): string =>
  Array.from(
    { length: count },
    (_, n) => `export function withdraw${n}(account, amount) {\n  ${header}\n  ${BODY}\n}`,
  ).join('\n');

const withContracts = (count: number): string =>
  MACRO_IMPORT +
  repeat(
    count,
    'contract({ pre: [() => amount > 0, () => amount <= account.balance], post: (r) => r < old(account.balance) });',
  );

const withLabels = (count: number): string =>
  repeat(count, 'pre: { amount > 0; amount <= account.balance; } post: { it < old(account.balance); }');

export function benchBuild(): void {
  const [source, labelled] = [withContracts(200), withLabels(200)];
  assert.match(transform(source, [ours()]), /__fail/);
  assert.doesNotMatch(transform(source, [ours({ mode: 'off' })]), /contract/);
  assert.match(transform(labelled, [peer]), /throw new Error/);

  // With another plugin in the run, Babel's scopes have to be rebuilt for it.
  for (const [title, others] of [
    ['alone', []],
    ['beside the TypeScript transform', ['@babel/plugin-transform-typescript']],
  ] as const) {
    const builds: [string, PluginItem[]][] = [
      [source, []],
      [source, [ours()]],
      [source, [macro()]],
      [source, [ours({ mode: 'off' })]],
      [source, [macro({ mode: 'off' })]],
      [labelled, []],
      [labelled, [peer]],
    ];
    const times = bestTimes(
      builds.map(([code, plugins]) => () => {
        for (let n = 0; n < BATCH; n++) transform(code, [...plugins, ...others]);
      }),
      10,
    ).map((time) => time / BATCH);
    const row = (name: string, index: number, must: number, aim: number): string[] => {
      const judged =
        times[index]! < times[6]!
          ? verdict(times[index]! / times[0]!, must, aim)
          : 'MISSES must (slower than the peer)';
      return [name, times[index]!.toFixed(0) + ' ms', ratio(times[index]! / times[0]!), judged];
    };
    printTable(
      [`200 contracts, ${title}`, 'time', '/ without', 'ours'],
      [
        row('plugin', 1, 2.5, 1.5),
        row('macro', 2, 2.5, 1.5),
        row('plugin, off', 3, 1.3, 1),
        row('macro, off', 4, 1.3, 1),
        ['babel-plugin-contracts', times[6]!.toFixed(0) + ' ms', ratio(times[6]! / times[5]!), ''],
      ],
    );
  }
}

/** The growth of a new process's peak memory, in kilobytes, as it compiles a file. */
function peakMemory(code: string): number {
  const script = writeModule(
    'memory',
    `import { transformSync } from '@babel/core';
    import fs from 'node:fs';
    const settings = { plugins: ${JSON.stringify([ours()])}, babelrc: false, configFile: false, compact: false };
    transformSync(${JSON.stringify(withContracts(1))}, settings);
    const before = process.resourceUsage().maxRSS;
    transformSync(fs.readFileSync(0, 'utf8'), settings);
    console.log(process.resourceUsage().maxRSS - before);`,
  );
  return Number(
    execFileSync(process.execPath, ['--max-semi-space-size=1', script], { input: code, encoding: 'utf8' }),
  );
}

export function benchGrowth(): void {
  const block =
    'contract({ pre: () => isValid(x), body() { const r = x.n++; return r; }, post: (r) => r === old(x.n) });\n';
  const shapes: Record<string, (count: number) => string> = {
    'one per function': withContracts,
    'all in one function': (count) => `${MACRO_IMPORT} export function all(x) { ${block.repeat(count)} }`,
  };
  const rows = Object.entries(shapes).map(([title, shape]) => {
    const files = [shape(200), shape(2000)] as const;
    const times = bestTimes(
      [[ours()], []].flatMap((plugins) => files.map((code) => () => transform(code, plugins))),
      3,
    );
    return [
      title,
      ratio(times[1]! / times[0]!),
      ratio(times[3]! / times[2]!),
      ratio(peakMemory(files[1]) / peakMemory(files[0])),
    ];
  });
  printTable(['2,000 contracts / 200 (linear is 10×)', 'time', 'time of Babel alone', 'peak memory'], rows);
}
