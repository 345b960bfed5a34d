// `contract.macro/testing` and `contract.macro/reporter`, built, as users meet them.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bin, documented, nodeVersion, Project, projectWithTools } from '../hosts/support/project.js';
import { installedProject } from '../hosts/support/tarball.js';

test('the samples of docs/properties.md fail as the page shows', async () => {
  const project = projectWithTools({
    ...documented('Functions', 'properties.md'),
    ...documented('Classes', 'properties.md'),
    ...documented('Clauses that never ran', 'properties.md'),
  });
  const { output } = await project.attempt('node', [bin('vitest'), 'run']);
  const page = readFileSync(new URL('../../docs/properties.md', import.meta.url), 'utf8');
  const shown = [...page.matchAll(/^```text\n(.*?)^```/gms)].map(([, text]) => text);
  expect(shown).toHaveLength(3);
  for (const text of shown) expect(output).toContain(text);
});

const subject = `
  const root = (n) => contract({ pre: () => n >= 0, body: () => Math.sqrt(n), post: (r) => r < 1000 });
  const outcome = (check) => check.then(() => 'passed', (error) => error.counterexample ?? error.code);
  const outcomes = async () => [
    await outcome(checkContract(root, [fc.integer({ min: -99, max: 99 })])),
    await outcome(checkContract((n) => root(n % 99), [fc.nat()])),
    await outcome(checkContract(root, [fc.integer()])),
  ];
`;
const EXPECTED = '["passed","passed",[1000000]]';
const imports = `
  import { contract } from 'contract.macro';
  import { checkContract } from 'contract.macro/testing';
  import fc from 'fast-check';
`;
const requires = `
  const { contract } = require('contract.macro');
  const { checkContract } = require('contract.macro/testing');
  const fc = require('fast-check');
`;

test.each([
  ['check.mjs', imports],
  ['check.cjs', requires],
])('%s works under the Node loader, and cannot pass without checks', async (file, head) => {
  const project = projectWithTools({
    [file]: `${head}${subject}outcomes().then((all) => console.log('%j', all));`,
  });
  const args = ['--import', 'contract.macro/register', file];
  expect(await project.run('node', args)).toBe(EXPECTED);
  expect(JSON.parse(await project.run('node', args, { NODE_ENV: 'production' }))).toEqual(
    Array(3).fill('no-contract-ran'),
  );
});

test.each(['babel', 'v8'])('works in Jest, with coverage by %s', async (provider) => {
  const project = projectWithTools({
    'package.json': '{}',
    ...documented('Jest'),
    'subject.js': `${imports}${subject} export { outcomes };\nexport function unused() {\n  return 1;\n}`,
    'subject.test.js': `import { outcomes } from './subject.js';
      test('outcomes', async () => expect(await outcomes()).toEqual(${EXPECTED}));`,
  });
  const coverage = ['--coverage', `--coverageProvider=${provider}`, '--coverageReporters=json-summary'];
  await project.run('node', [
    bin('jest'),
    '--no-watchman',
    '--cacheDirectory=node_modules/.cache',
    ...coverage,
  ]);
  const { functions } = JSON.parse(project.read('coverage/coverage-summary.json')).total;
  expect(functions.total - functions.covered).toBe(1);
});

const branching = `${imports}
  const root = (n) => contract({ pre: () => n >= 0, body: () => Math.sqrt(n) });
  const outcome = (fn) => checkContract(fn, [fc.nat()]).then(() => 'passed', (error) => error.code);
  const outcomes = [await outcome((n) => n >= 0 && root(n)), await outcome((n) => n < 0 && root(n))];
`;

test('under node --test, it is known whether a contract ran', async () => {
  const project = projectWithTools({ 'a.test.js': `${branching} console.log(outcomes.join());` });
  const output = await project.run('node', ['--import', 'contract.macro/register', '--test', 'a.test.js']);
  expect(output).toContain('passed,no-contract-ran');
});

test('output of the last release passes, with a warning where nothing shows that it was checked', async () => {
  const project = projectWithTools({
    'main.js': `
      import { checkContract } from 'contract.macro/testing';
      import fc from 'fast-check';
      import { fail as __fail } from 'contract.macro/runtime';
      function root(n) {
        if (!(n >= 0)) __fail("pre | root | root.js:2:25 | n >= 0", { n });
        return Math.sqrt(n);
      }
      await checkContract(root, [fc.integer()]);
      await checkContract(function wrapper(n) { return root(n); }, [fc.nat()]);`,
  });
  const { failed, output } = await project.attempt('node', ['main.js']);
  expect(output.trim()).toMatch(
    /^contract\.macro: there is no telling whether a contract ran in wrapper\..*$/,
  );
  expect(failed).toBe(false);
});

test("uses the project's own fast-check, and names it if it is missing", async () => {
  const project = projectWithTools({
    'main.js': `${imports}
      fc.configureGlobal({ numRuns: 7 });
      let calls = 0;
      await checkContract((n) => contract({ pre: () => n >= 0, body: () => calls++ }), [fc.nat()]);
      console.log(calls);`,
  });
  expect(await project.run('node', ['--import', 'contract.macro/register', 'main.js'])).toBe('7');

  const bare = new Project({ 'main.js': `import 'contract.macro/testing';` });
  for (const part of ['package.json', 'dist']) bare.copy(part, `node_modules/contract.macro/${part}`);
  expect((await bare.attempt('node', ['main.js'])).output).toContain("Cannot find package 'fast-check'");
});

test('works on fast-check 5', async () => {
  const program = `
    import { contract } from 'contract.macro';
    import { checkClass, checkContract } from 'contract.macro/testing';
    import * as fc from 'fast-check';
    ${subject}
    class Box {
      static { contract.class(this, { doubleCheck: (self) => self.items.length <= self.size }); }
      constructor(size) { contract({ pre: () => size > 0 }); this.size = size; this.items = []; }
      fill(items) { this.items.push(...items.splice(0)); }
    }
    const late = checkContract(() => new Promise(() => {}), [fc.constant(1)], { timeout: 5 });
    console.log(JSON.stringify([
      await late.catch((error) => /timeout/.test(error.message)),
      fc.__version,
      await outcomes(),
      await outcome(checkContract(root, [fc.constant(-1)])),
      await outcome(checkClass(Box, [fc.integer({ min: -1, max: 1 })], { fill: [fc.array(fc.nat(), { minLength: 2 })] })),
    ]));`;
  const project = await installedProject({ 'main.js': program }, ['fast-check@5.0.1']);
  const output = await project.run(await nodeVersion(24), ['--import', 'contract.macro/register', 'main.js']);
  expect(JSON.parse(output)).toEqual([
    true,
    '5.0.1',
    JSON.parse(EXPECTED),
    'too-many-discards',
    [
      { method: 'constructor', args: [1] },
      { method: 'fill', args: [[0, 0]] },
    ],
  ]);
});

describe('the reporter', () => {
  const files = {
    'src/bank.js': `import { assert, contract } from 'contract.macro';
export function pay(n) {
  contract({ pre: () => n > 0, onThrow: (error) => error instanceof RangeError });
  if (n > 99) assert(n < 1000);
}
export class Vault {
  gold = 0;
  static { contract.class(this, { doubleCheck: (self) => self.gold >= 0 }); }
  add(n) { contract({ post: () => this.gold >= n }); this.gold += n; }
}`,
    'pay.test.js': `import { test } from 'vitest'; import { pay } from './src/bank.js'; test('pays', () => pay(1));`,
    'vault.test.js': `import { test } from 'vitest'; import { Vault } from './src/bank.js'; test('adds', () => new Vault().add(1));`,
  };
  const run = (test, ...flags) =>
    projectWithTools({
      ...files,
      'vitest.config.js': `import contracts from 'contract.macro/vite';
        export default { plugins: [contracts()], test: ${JSON.stringify(test)} };`,
    }).attempt('node', [bin('vitest'), 'run', ...flags]);
  const REPORT = [
    'Contracts: 3 of 5 clauses ran. Never run:',
    '  src/bank.js:3:52  onThrow of pay: error instanceof RangeError',
    '  src/bank.js:4:22  assert in pay: n < 1000',
  ].join('\n');

  test.each([
    { pool: 'forks', maxWorkers: 2 },
    { pool: 'threads', isolate: false },
    { pool: 'vmThreads' },
    {
      projects: ['pay', 'vault'].map((name) => ({
        extends: true,
        test: { name, include: [`${name}.test.js`] },
      })),
    },
  ])('joins the counts of all test files, with %j', async (settings) => {
    const { failed, output } = await run(
      settings,
      '--reporter=default',
      '--reporter=contract.macro/reporter',
    );
    expect(output).toContain(REPORT);
    expect(failed).toBe(false);
  });

  test('can fail the run', async () => {
    const { failed, output } = await run({ reporters: [['contract.macro/reporter', { fail: true }]] });
    expect(output).toContain(REPORT);
    expect(failed).toBe(true);
  });

  test('says so if nothing is counted', async () => {
    const { output } = await run({ reporters: ['contract.macro/reporter'] }, '--mode=production');
    expect(output).toContain('no clause was counted');
  });
});
