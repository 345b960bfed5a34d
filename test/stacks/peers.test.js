// The other tests use the versions that the checkout has. These install the oldest and the newest that we support.
import { beforeAll, describe, expect, test } from 'vitest';
import { app, expectChecked } from '../hosts/support/app.js';
import { expectBothBuildsToWork } from '../hosts/support/bundlers.js';
import { documented, nodeVersion, Project } from '../hosts/support/project.js';
import { install } from '../hosts/support/tarball.js';

// The tests of a group share a folder, so they take turns.
describe.concurrent('the oldest', () => {
  let project;
  beforeAll(async () => {
    project = await install(new Project(app), ['vite@6', 'esbuild@0.25', '@rspack/core@1']);
  });

  test.sequential.each(['Vite', 'esbuild', 'Rspack'])('%s', (name) => expectBothBuildsToWork(project, name));
});

test.concurrent('Vite 7', async () => {
  await expectBothBuildsToWork(await install(new Project(app), ['vite@7']), 'Vite');
});

describe.concurrent('the newest, on Node 24', () => {
  let project, node;
  beforeAll(async () => {
    node = await nodeVersion('24');
    project = await install(new Project(app), ['@babel/core@8', 'babel-plugin-macros@3', 'rollup@5']);
  });

  test.sequential('Rollup 5', () => expectBothBuildsToWork(project, 'Rollup', { node }));

  test.sequential.each(['Babel macro', 'Babel plugin'])('the %s in Babel 8', async (name) => {
    project.write({
      ...documented(name),
      'out/main.js': app['src/main.js'],
      'compile.js': `import { transformFileAsync, version } from '@babel/core';
        console.log('//', version, '\\n', (await transformFileAsync('src/half.js')).code);`,
    });
    const code = await project.run(node, ['compile.js']);
    expect(code).toMatch(/^\/\/ 8\./);
    expectChecked(await project.write({ 'out/half.js': code }).run(node, ['out/main.js']));
  });

  test.sequential('the loader beside Babel 8', async () => {
    project.write({ 'typed.ts': "import './src/main.js';\nenum Needs { Compiling }" });
    expectChecked(await project.run(node, ['--import', 'contract.macro/register', 'typed.ts']));
  });
});
