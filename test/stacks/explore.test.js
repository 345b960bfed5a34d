// `contract-macro test` from the packed package, with each TypeScript and fast-check, and on code that misbehaves.
import fs from 'node:fs';
import http from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { bin, nodeVersion, projectWithTools } from '../hosts/support/project.js';
import { installedProject } from '../hosts/support/tarball.js';

const sample = (name) => fs.readFileSync(new URL(`../explore/samples/${name}.txt`, import.meta.url), 'utf8');
const CLI = 'node_modules/contract.macro/dist/cli.mjs';

/** By name: the call of a target that has one, else its reason, else its status. */
async function outcomes(project, args, { env, node = 'node' } = {}) {
  const { stdout, output } = await project.attempt(
    node,
    [CLI, 'test', ...args, '--seed', '1', '--format', 'json'],
    env,
  );
  expect(stdout, output).toMatch(/^\{/);
  const entries = JSON.parse(stdout).targets.map(({ name, status, call, reason }) => [
    name,
    `${status}: ${call ?? reason ?? ''}`,
  ]);
  return Object.fromEntries(entries);
}

const TYPED = {
  'src/types.ts': sample('types'),
  'src/money.ts': sample('money'),
  'src/jsdoc.js': sample('jsdoc'),
  'tsconfig.json': '{ "compilerOptions": { "module": "nodenext", "target": "es2022" }, "include": ["src"] }',
};

const FOUND = {
  documented: "documented({ name: '', tags: ['a'] }, 2)",
  star: 'star(3)',
  Till: expect.stringMatching(/^const till = new Till\(\d+\);\ntill.add\(\d+\)/),
  primitives: 'primitives(true, 7n, null)',
  enums: "enums(5, 'l')",
  unions: "unions({ kind: 'box', sides: [0, 3] })",
  tuples: "tuples(['', true, 0, 2])",
  records: 'records({ ada: 2 }, { y: 1 })',
  collections: "collections(new Map([['k', new Set([4])]]))",
  dates: "dates(new Date('2020-02-29'))",
  recursive: "recursive({ value: '', next: { value: '', next: { value: 'z' } } })",
  generic: 'generic([{ id: 9 }])',
  optionalAndRest: expect.stringMatching(/^optionalAndRest\((1|undefined), undefined, 6\)$/),
  callbacks: expect.stringMatching(/^callbacks\(\(a\) => a === /),
  promises: 'await promises(Promise.resolve(8))',
  instances: "instances(new Money(5), new Box('a'), Code.of(''))",
  templates: "templates('user-2', Uint8Array.from([255]))",
  anything: "anything('x')",
  overloaded: 'overloaded(3, 3)',
  yielding: 'Array.from(yielding(4))',
  hidden: 'hidden(11)',
  default: 'defaultExport(12)',
};

const INPUTS = `
  import * as fc from 'fast-check';
  export const types = { Mailer: fc.constant({ send() { throw new TypeError('down'); } }), Email: fc.constant('nobody') };
  export const functions = { bare: [fc.integer({ min: -900, max: 900 })] };`;

test.each([
  ['typescript@5.9.3', 'fast-check@4.11.1'],
  ['typescript@7.0.2'],
  ['typescript@7.1.2', 'fast-check@5.0.1'],
])('every kind of type, with %s %s', async (...packages) => {
  const hasArbitraries = packages.length > 1;
  const project = await installedProject(
    { ...TYPED, ...(hasArbitraries && { 'contract.inputs.ts': INPUTS }) },
    packages,
  );
  // fast-check 5 does not run on Node 20.
  const node = packages.includes('fast-check@5.0.1') ? await nodeVersion('24') : 'node';
  const all = await outcomes(project, ['src/types.ts', 'src/jsdoc.js', '--time', '20'], { node });
  const { bare, branded, sendInvoice, api, ...rest } = all;
  const calls = Object.entries(rest).map(([name, outcome]) => [name, outcome.replace(/^failed: /, '')]);
  expect(Object.fromEntries(calls)).toEqual(FOUND);
  expect(api).toMatch(/^untested: only functions and classes/);
  expect([bare, branded, sendInvoice]).toEqual(
    hasArbitraries
      ? [
          'failed: bare(0)',
          'failed: branded("nobody")',
          expect.stringMatching(/^failed: await sendInvoice\(\{.*down.*, 1\)$/s),
        ]
      : [
          'untested: `count` has no type. Add one, or give inputs in contract.inputs.ts',
          'untested: no way to make an `Email`. Give one in contract.inputs.ts',
          'untested: no way to make a `Mailer`. Give one in contract.inputs.ts',
        ],
  );
});

const CORRECT = {
  'src/correct.ts': sample('correct'),
  'src/base.ts': `import { contract } from 'contract.macro';
    export default class { x = 0; }
    export class Account { static { contract.class(this); } add(n: number) { contract({ pre: () => n > 0 }); } }`,
  'src/globals.d.ts': 'interface Ambient { size: number }',
  'tsconfig.json': TYPED['tsconfig.json'],
};

test.each(['typescript@5.9.3', 'typescript@7.0.2'])(
  'correct code draws no alarm, with %s',
  async (typescript) => {
    const project = await installedProject(CORRECT, [typescript]);
    const all = Object.entries(await outcomes(project, ['src/correct.ts', '--time', '0.1']));
    expect(all).toHaveLength(18);
    expect(Object.fromEntries(all.filter(([, outcome]) => outcome !== 'passed: '))).toEqual({
      noGuard: expect.stringMatching(/^untested: no way to make/),
      noGeneric: expect.stringMatching(/^untested: no way to make/),
      noRecord: expect.stringMatching(/^untested: no way to make/),
      noPattern: expect.stringMatching(/^untested: `\{ name \}` has no type/),
    });
  },
);

const SAVED = {
  'src/a.ts': sample('saved'),
  'src/size.ts': "export enum Size { Small = 's', Large = 'l' }",
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      strict: true,
      module: 'preserve',
      target: 'es2023',
      types: ['node'],
      skipLibCheck: true,
    },
    include: ['src'],
  }),
  'contract.inputs.ts': `import * as fc from 'fast-check';
    import { Wallet } from './src/a';
    export const types = { Mailer: fc.constant({ send() { return 1; } }), Wallet: fc.constant(new Wallet(1)) };`,
  'vite.config.js': "import contracts from 'contract.macro/vite'; export default { plugins: [contracts()] };",
  'babel.config.cjs': `module.exports = {
    plugins: ['module:contract.macro/babel', '@babel/plugin-transform-typescript', '@babel/plugin-transform-modules-commonjs'],
  };`,
};

test.each([
  ['vitest', () => [bin('vitest'), 'run'], 10, (count) => `${count} failed`],
  ['jest', () => [bin('jest')], 10, (count) => `${count} failed`],
  [
    'node --test',
    (files) => ['--import', 'contract.macro/register', '--test', '--test-reporter=tap', ...files],
    9,
    (count) => `# fail ${count}`,
  ],
])('tests saved for %s fail until the bugs are mended', async (runner, argsFor, count, summary) => {
  const manifest = JSON.stringify({ type: 'module', scripts: { test: runner } });
  const project = projectWithTools({ ...SAVED, 'package.json': manifest });
  const { stdout } = await project.attempt('node', [
    CLI,
    'test',
    'src',
    '--seed',
    '1',
    '--time',
    '20',
    '--save',
  ]);
  const files = stdout.match(/(?<=^Saved ).*/gm);
  expect(files).toHaveLength(count);
  expect(stdout).toContain('✗ test(Size.Large)');
  expect(stdout).toContain('Not saved: a test of pays needs a value from your arbitrary');
  expect(stdout.includes('Not saved: a test of Lease would wait')).toBe(runner === 'node --test');
  if (runner === 'vitest') await project.run('node', [bin('tsc'), '--noEmit']);

  const { output } = await project.attempt('node', argsFor(files));
  expect(output).toContain(summary(count));
  for (const [, message] of files.map((file) => /contract-macro test`: (.*)/.exec(project.read(file))))
    expect(output.split('\n').filter((line) => line.includes(message) && !line.includes('//'))).not.toEqual(
      [],
    );
  project.write({ 'src/a.ts': sample('saved').replace('boolean = true', 'boolean = false') });
  await project.run('node', argsFor(files));
});

test('with no TypeScript it says what to install', async () => {
  const project = await installedProject(TYPED, []);
  const { failed, stderr } = await project.attempt('node', [CLI, 'test', 'src']);
  expect([failed, stderr]).toEqual([true, expect.stringContaining('npm install --save-dev typescript')]);
});

test('code that hangs, exits, crashes or reaches outside costs its own target alone', async () => {
  let requests = 0;
  const server = http.createServer((_, response) => response.end(String(++requests)));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  const env = { LOOPBACK: `http://127.0.0.1:${server.address().port}/` };
  const project = projectWithTools({ 'a.ts': sample('hazards') });
  const traces = () => [
    ...['written.txt', 'spawned.txt'].map((file) => fs.existsSync(project.path(file))),
    requests > 0,
  ];

  expect(await outcomes(project, ['a.ts', '--time', '0.3'], { env })).toEqual({
    endless: 'slow: endless(1)',
    backtracks: 'slow: backtracks(60)',
    exits: 'failed: exits(3)',
    aborts: 'failed: aborts(4)',
    hoards: expect.stringMatching(/^(failed|slow): hoards\(1\)$/),
    writes: expect.stringMatching(/^untested: .*--allow-write$/),
    spawns: expect.stringMatching(/^untested: .*--allow-spawn$/),
    fetches: expect.stringMatching(/^untested: .*--allow-net$/),
    waits: 'slow: await waits()',
    reads: 'passed: ',
    fine: 'passed: ',
  });
  expect(traces()).toEqual([false, false, false]);

  const allowed = ['write', 'spawn', 'net'].map((what) => `--allow-${what}`);
  const only = ['writes', 'spawns', 'fetches'].flatMap((name) => ['--filter', name]);
  const passed = await outcomes(project, ['a.ts', '--time', '0.1', ...allowed, ...only], { env });
  expect([Object.values(passed), traces()]).toEqual([Array(3).fill('passed: '), [true, true, true]]);
});
