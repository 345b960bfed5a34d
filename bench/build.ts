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
  totalTimes,
  transform,
  writeModule,
} from './tools.ts';

/** Builds are timed several at a go, so that each contender pays for collecting its own garbage. */
const BATCH = 2;
const ROUNDS = 64;

const BODY = 'const fee = amount > 100 ? 2 : 1; account.balance -= amount + fee; return account.balance;';
const CLAUSES =
  'pre: [() => amount > 0, () => amount <= account.balance], post: (r) => r < old(account.balance)';

const repeat = (count: number, statements: string): string =>
  Array.from(
    { length: count },
    (_, n) => `export function withdraw${n}(account, amount) {\n  ${statements}\n}`,
  ).join('\n');

const withHeaders = (count: number): string =>
  MACRO_IMPORT + repeat(count, `contract({ ${CLAUSES} });\n  ${BODY}`);

const withBlocks = (count: number): string =>
  MACRO_IMPORT + repeat(count, `return contract({ ${CLAUSES}, body() { ${BODY} } });`);

const withLabels = (count: number): string =>
  repeat(
    count,
    `pre: { amount > 0; amount <= account.balance; } post: { it < old(account.balance); }\n  ${BODY}`,
  );

const DOORS: [name: string, plugin: PluginItem, isOn: boolean][] = [
  ['plugin', ours(), true],
  ['macro', macro(), true],
  ['plugin, off', ours({ mode: 'off' }), false],
  ['macro, off', macro({ mode: 'off' }), false],
];

/** What babel-plugin-macros costs by itself. */
const EMPTY_MACRO: PluginItem = [
  'babel-plugin-macros',
  { resolvePath: () => '', require: () => Object.assign(() => {}, { isBabelMacro: true, options: {} }) },
];

export function benchBuild(): void {
  const forms = [withHeaders(200), withBlocks(200)];
  const labelled = withLabels(200);
  for (const source of forms)
    for (const [, plugin, isOn] of DOORS)
      if (isOn) assert.match(transform(source, [plugin]), /__fail/);
      else assert.doesNotMatch(transform(source, [plugin]), /contract|__fail/);
  assert.match(transform(labelled, [peer]), /throw new Error/);

  // Another plugin in the run needs Babel's scopes to be right, and has the new code to traverse.
  for (const [title, others] of [
    ['alone', []],
    ['beside the TypeScript transform', ['@babel/plugin-transform-typescript']],
  ] as const) {
    const builds = (code: string, plugins: PluginItem[]): (() => void)[] =>
      [[], ...plugins.map((plugin) => [plugin])].map((own) => () => {
        for (let n = 0; n < BATCH; n++) transform(code, [...own, ...others]);
      });
    const doors = [...DOORS.map(([, plugin]) => plugin), EMPTY_MACRO];
    const groups = [...forms.map((code) => builds(code, doors)), builds(labelled, [peer])];
    const times = totalTimes(groups.flat(), ROUNDS);
    const [headers, blocks, peers] = groups.map(({ length }) => times.splice(0, length)) as [
      number[],
      number[],
      number[],
    ];

    const rows = [...DOORS.map(([name]) => name), 'a macro that does nothing'].map((name, index) => [
      name,
      ...[headers, blocks].map((form) => ratio(form[index + 1]! / form[0]!)),
    ]);
    printTable(
      [`200 contracts, ${title}`, 'headers', 'blocks'],
      [...rows, ['babel-plugin-contracts', ratio(peers[1]! / peers[0]!), '–']],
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
    transformSync(${JSON.stringify(withHeaders(1))}, settings);
    const before = process.resourceUsage().maxRSS;
    transformSync(fs.readFileSync(0, 'utf8'), settings);
    console.log(process.resourceUsage().maxRSS - before);`,
  );
  // On Linux a process starts with the peak of its parent, so a small one stands in between.
  const args = JSON.stringify(['--max-semi-space-size=1', script]);
  const between = `child_process.execFileSync(process.execPath, ${args}, { stdio: 'inherit' })`;
  return Number(execFileSync(process.execPath, ['-e', between], { input: code, encoding: 'utf8' }));
}

export function benchGrowth(): void {
  const block =
    'contract({ pre: () => isValid(x), body() { const r = x.n++; return r; }, post: (r) => r === old(x.n) });\n';
  const shapes: Record<string, (count: number) => string> = {
    'one per function': withHeaders,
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
