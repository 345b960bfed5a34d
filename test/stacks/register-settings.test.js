// The options and the cache of `register`. Each case starts Node several times.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { app, expectChecked, expectUnchecked, expectWarnedOnce, warned } from '../hosts/support/app.js';
import { documented, projectWithTools } from '../hosts/support/project.js';

const start = (project, file, env, preload = 'contract.macro/register') =>
  project.attempt('node', ['--import', preload, file], env);

describe.concurrent('options', () => {
  test('come from a call, for import and for require, whichever build it is made in', async () => {
    const project = projectWithTools({
      ...app,
      'options.cjs': "require('contract.macro/register').register({ mode: { pre: 'off' } });",
      'both.cjs': "require('./src/half.js').half(3);\nimport('./src/main.js');",
    });
    const args = ['--import', 'contract.macro/register', '--import', './options.cjs'];
    for (const file of ['src/main.js', 'both.cjs'])
      expectUnchecked(await project.run('node', [...args, file]));
  });

  test('are kept when the other build is loaded after the call', async () => {
    const options = "require('contract.macro/register').register({ mode: 'off' });";
    const args = ['--require', './options.cjs', '--import', 'contract.macro/register', 'src/main.js'];
    expectUnchecked(await projectWithTools({ ...app, 'options.cjs': options }).run('node', args));
  });

  test('come from the file that the docs show', async () => {
    const project = projectWithTools({ ...app, ...documented('Node') });
    const { stdout, stderr } = await start(
      project,
      'src/main.js',
      { NODE_ENV: 'production' },
      './contracts.js',
    );
    expectUnchecked(stdout);
    expect(stderr).toContain('precondition of half failed');
  });

  test.each([
    ['{"mode":"of"}', /the option `mode` must be one of .*Did you mean/],
    ['missing.json', /CONTRACT_MACRO_OPTIONS must be JSON.*missing\.json/],
  ])('%s in the environment is refused', async (value, expected) => {
    const { failed, stderr } = await start(projectWithTools(app), 'src/main.js', {
      CONTRACT_MACRO_OPTIONS: value,
    });
    expect(failed).toBe(true);
    expect(stderr).toMatch(expected);
  });
});

test('an installed package is compiled, and draws no warning', async () => {
  const project = projectWithTools({
    'node_modules/stack/package.json': '{ "type": "module", "exports": "./index.js" }',
    'node_modules/stack/index.js': warned,
    'warned.js': warned,
    'main.js': "import { top } from 'stack';\nimport './warned.js';\ntop([]);",
  });
  const { stderr } = await start(project, 'main.js');
  expect(stderr).toContain('precondition of top failed');
  expectWarnedOnce(stderr);
});

describe.concurrent('the cache', () => {
  const CACHE = 'node_modules/.cache/contract.macro';
  const entries = (project) => fs.readdirSync(project.path(CACHE)).map((name) => `${CACHE}/${name}`);
  const outputOf = async (project, env) => (await start(project, 'src/main.js', env)).output;

  test('spares a second start the compiler, and keeps its warnings', async () => {
    const project = projectWithTools({
      'warned.ts': warned,
      'main.cts': `import './warned.ts';
        console.log(Object.keys(require.cache).some((file) => /(@babel|@swc).*js$/.test(file)));
        import('./warned.ts?again');`,
    });
    for (const loadsCompiler of [true, false]) {
      const { stdout, stderr } = await start(project, 'main.cts');
      expect(stdout).toBe(`${loadsCompiler}\n`);
      expectWarnedOnce(stderr);
    }
  });

  test('follows the environment, the options, the source and the compiler', async () => {
    const project = projectWithTools({ ...app, 'off.json': '\uFEFF{ "mode": "off" }' });
    expectChecked(await outputOf(project));
    expectUnchecked(await outputOf(project, { NODE_ENV: 'production' }));
    expectUnchecked(await outputOf(project, { CONTRACT_MACRO_OPTIONS: 'off.json' }));

    const before = entries(project);
    project.write({ 'src/half.js': app['src/half.js'].replace('% 2', '% 1') });
    expectUnchecked(await outputOf(project));
    expect(entries(project)).toEqual(before);

    const compiler = 'node_modules/contract.macro/dist/register-compiler.cjs';
    project.write({ [compiler]: `${project.read(compiler)}\nthrow new Error('another build');` });
    expect(await outputOf(project)).toContain('another build');
  });

  test('follows tsconfig.json', async () => {
    const project = projectWithTools({
      'main.ts': 'export class A { field?: 1 }\nconsole.log(Object.keys(new A()).length);',
    });
    expect((await start(project, 'main.ts')).output).toBe('1\n');
    project.write({ 'tsconfig.json': '{ "compilerOptions": { "target": "ES2020" } }' });
    expect((await start(project, 'main.ts')).output).toBe('0\n');

    project.write({ 'tsconfig.json': '{ "extends": "missing" }' });
    expect((await start(project, 'main.ts')).output).toMatch(/^1\n.*tsconfig\.json is ignored.*\n$/);
  });

  test('does no harm when it is damaged, or cannot be written', async () => {
    const project = projectWithTools(app);
    await outputOf(project);
    for (const entry of entries(project))
      project.write({ [entry]: project.read(entry).replaceAll('2', '1') });
    expectChecked(await outputOf(project));

    fs.rmSync(project.path(CACHE), { recursive: true });
    expectChecked(await outputOf(project.write({ [CACHE]: 'a file in place of the folder' })));
  });
});
