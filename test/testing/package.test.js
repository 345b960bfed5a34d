// The built entry point, as users meet it.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bin, documented, projectWithTools } from '../hosts/support/project.js';

test('the samples of docs/testing.md fail as the page shows', async () => {
  const project = projectWithTools({
    ...documented('Vitest'),
    ...documented('Functions', 'testing.md'),
    ...documented('Classes', 'testing.md'),
  });
  const { output } = await project.attempt('node', [bin('vitest'), 'run']);
  const page = readFileSync(new URL('../../docs/testing.md', import.meta.url), 'utf8');
  const shown = [...page.matchAll(/^```text\n(.*?)^```/gms)].map(([, text]) => text);
  expect(shown).toHaveLength(2);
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
