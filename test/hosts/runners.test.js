import { transformFileAsync } from '@babel/core';
import { expect, test } from 'vitest';
import { app, expectChecked, expectMapped } from './support/app.js';
import { bin, documented, projectWithTools } from './support/project.js';

const suite = {
  'src/half.ts': app['src/half.js'].replace('(evenNumber)', '(evenNumber: number)'),
  'src/half.test.ts': `import { ContractViolation } from 'contract.macro/runtime';
import { half } from './half.ts';

test.concurrent('passes', () => {
  expect(half(8)).toBe(4);
  expect(() => half(3)).toThrow(ContractViolation);
});

test.concurrent('fails', () => {
  half(5);
});
`,
};

test.concurrent.each([
  ['Vitest', ['vitest', 'run', '--globals']],
  ['Jest', ['jest', '--no-cache', '--no-watchman', '--cacheDirectory=node_modules/.cache']],
])('%s reports a violation, with the lines of the source', async (name, [command, ...args]) => {
  const project = projectWithTools({ 'package.json': '{}', ...documented(name), ...suite });
  const { output } = await project.attempt('node', [bin(command), ...args]);
  expect(output).toMatch(/Tests:? +1 failed\W+1 passed/);
  expect(output).toContain('precondition of half failed: evenNumber % 2 === 0');
  expect(output).toContain('evenNumber = 5');
  expect(output).toContain('blame: the caller, at src/half.test.ts:10:');
  expect(output).toMatch(/5 ?\| +pre: \(\) => evenNumber % 2 === 0/);
});

test.concurrent.each(['Babel macro', 'Babel plugin'])('the %s works as the docs set it up', async (name) => {
  const project = projectWithTools({ ...app, ...documented(name) });
  for (const file of Object.keys(app)) {
    const settings = { cwd: project.dir, envName: 'development', sourceMaps: 'inline' };
    project.write({ [file]: (await transformFileAsync(project.path(file), settings)).code });
  }
  const output = await project.run('node', ['--enable-source-maps', 'src/main.js']);
  expectChecked(output);
  expectMapped(output);
});
