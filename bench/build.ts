import type { PluginItem } from '@babel/core';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  bestTimes,
  MACRO_IMPORT,
  ours,
  peer,
  printTable,
  ratio,
  transform,
  verdict,
  writeModule,
} from './tools.ts';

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
  const macro: PluginItem = 'babel-plugin-macros';
  assert.match(transform(source, [ours()]), /__fail/);
  assert.doesNotMatch(transform(source, [ours({ mode: 'off' })]), /contract/);
  assert.match(transform(labelled, [peer]), /throw new Error/);

  const [alone, on, off, throughMacro, labelsAlone, labels] = bestTimes(
    [
      () => transform(source, []),
      () => transform(source, [ours()]),
      () => transform(source, [ours({ mode: 'off' })]),
      () => transform(source, [macro]),
      () => transform(labelled, []),
      () => transform(labelled, [peer]),
    ],
    40,
  ) as [number, number, number, number, number, number];
  const row = (title: string, time: number, baseline: number, judged = ''): string[] => [
    title,
    time.toFixed(0) + ' ms',
    ratio(time / baseline),
    judged,
  ];
  printTable(
    ['Build of 200 contracts', 'time', '/ Babel alone on the same file', 'ours'],
    [
      row(
        'plugin',
        on,
        alone,
        on < labels ? verdict(on / alone, 2.5, 1.5) : 'MISSES must (slower than the peer)',
      ),
      row('macro', throughMacro, alone, verdict(throughMacro / alone, 2.5, 1.5)),
      row('plugin, off', off, alone, verdict(off / alone, 1.3, 1)),
      row('babel-plugin-contracts', labels, labelsAlone),
    ],
  );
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
      5,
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
