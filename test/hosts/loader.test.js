// `contract.macro/loader` under the real webpack, and what `contract.macro/next` makes of a config.
import { promisify } from 'node:util';
import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import webpack from 'webpack';
import withContracts from '../../dist/next.mjs';
import * as app from './support/app.js';
import { documented, projectWithTools } from './support/project.js';

describe('the loader', () => {
  async function build(mode, options = {}, files = {}) {
    const project = projectWithTools({
      'package.json': '{}',
      ...app.app,
      ...documented('Loader', 'setup.md'),
      ...files,
    });
    const config = createRequire(import.meta.url)(project.path('webpack.config.cjs'));
    config.module.rules[0].options = options;
    const stats = await promisify(webpack)({
      ...config,
      mode,
      context: project.dir,
      output: { path: project.path('dist') },
      optimization: { minimize: false },
    });
    const run = () => project.run('node', ['--enable-source-maps', 'dist/main.js']);
    return { project, run, report: stats.toString('errors-warnings') };
  }

  test('checks in development, with source maps', async () => {
    const output = await (await build('development')).run();
    app.expectChecked(output);
    app.expectMapped(output);
  });

  test.each([
    ['production', {}],
    ['development', { envName: 'production' }],
  ])('leaves no trace in the mode %s with %j, but warns', async (mode, options) => {
    const main = `${app.app['src/main.js']}import './warned.js';`;
    const { project, run, report } = await build(mode, options, {
      'src/main.js': main,
      'src/warned.js': app.warned,
    });
    app.expectUnchecked(await run());
    app.expectNoTrace(project.read('dist/main.js'));
    app.expectWarnedOnce(report);
  });

  test.each([
    [{ mdoe: 'off' }, {}, /unknown option `mdoe`/],
    [
      {},
      { 'src/half.js': app.app['src/half.js'].replace('pre:', 'requires:') },
      /unknown-key.*src\/half\.js:5:5/s,
    ],
  ])('fails the build on a mistake, with no stack of ours: %j', async (options, files, expected) => {
    const { report } = await build('development', options, files);
    expect(report).toMatch(expected);
    expect(report).not.toMatch(/^ +at .*dist/m);
  });
});

describe('withContracts', () => {
  const theirs = { basePath: '/shop', turbopack: { root: '/', rules: { '*.svg': { loaders: ['svg'] } } } };

  test.each([
    ['an object', () => withContracts(theirs)],
    ['a promise', () => withContracts(Promise.resolve(theirs))],
    ['a function', () => withContracts((phase) => ({ ...theirs, basePath: phase }))('/shop')],
    ['an async function', () => withContracts(async (_, { given }) => given)('phase', { given: theirs })],
  ])('keeps all of %s', async (_, wrap) => {
    const config = await wrap();
    expect(config).toMatchObject(theirs);
    expect(Object.keys(config.turbopack.rules)).toHaveLength(2);
    expect(Object.keys(theirs.turbopack.rules)).toHaveLength(1);
  });

  test('under webpack, compiles only the packages that Next transpiles', () => {
    const [{ exclude }] = withContracts({ transpilePackages: ['@my/ui'] }).webpack(
      { module: { rules: [] } },
      {},
    ).module.rules;
    const files = [
      '/a/page.ts',
      '/a/node_modules/.pnpm/x/node_modules/@my/ui/a.ts',
      'C:\\a\\node_modules\\@my\\ui-kit\\a.js',
    ];
    expect(files.map(exclude)).toEqual([false, false, true]);
  });

  test('refuses a wrong option where it is written', () => {
    expect(() => withContracts({}, { mode: 'on' })).toThrow('the option `mode` must be');
  });
});
