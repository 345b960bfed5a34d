import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { app, expectChecked, expectUnchecked } from '../hosts/support/app.js';
import { build, buildAndRun, bundlers, expectBothBuildsToWork } from '../hosts/support/bundlers.js';
import { documented, projectWithTools } from '../hosts/support/project.js';

/** The configuration of the docs, with one piece of text replaced. */
function edited(name, from, to) {
  const [[file, code]] = Object.entries(documented(name));
  expect(code).toMatch(from);
  return { config: { [file]: code.replace(from, to) } };
}

describe.concurrent.each(Object.keys(bundlers))('%s', (name) => {
  test('checks in development and not in production, with source maps', async () => {
    await expectBothBuildsToWork(projectWithTools(app), name);
  });

  test('fails the build on a compile error, and says where', async () => {
    const project = projectWithTools({
      ...app,
      'src/half.js': app['src/half.js'].replace('pre:', 'requires:'),
    });
    const { failed, output } = await build(project, name, 'production');
    expect(failed).toBe(true);
    expect(output).toMatch(/src\/half\.js:5:\d/);
    expect(output).toContain('unknown-key');
    expect(output).toContain('requires: () => evenNumber');
    expect(output).not.toContain('@babel');
  });

  test('shows a warning once, with checks off too, and builds', async () => {
    const project = projectWithTools({
      ...app,
      'src/half.js': app['src/half.js'].replace('evenNumber % 2 === 0', '0 < evenNumber < 9'),
    });
    const { failed, output } = await build(project, name, 'production');
    expect(failed, output).toBe(false);
    expect(output.match(/\[chained-comparison\]/g), output).toHaveLength(1);
    expect(output).toMatch(/src\/half\.js:5:\d/);
    expect(output).toContain('0 < evenNumber && evenNumber < 9');
    expect(output).not.toMatch(/^ +at .*contract\.macro/m);
  });
});

describe.concurrent('the environment is the bundler’s own', () => {
  const production = `{ 'process.env.NODE_ENV': '"production"' }`;

  test.each([
    ['webpack', 'its default mode', /mode: .*/, ''],
    ['Rspack', 'optimization.nodeEnv', 'entry:', "optimization: { nodeEnv: 'production' }, entry:"],
    [
      'webpack',
      'DefinePlugin',
      /mode: [^]*plugins: \[/,
      `mode: 'none', entry: './src/main.js', plugins: [new (require('webpack').DefinePlugin)({ 'process.env': { NODE_ENV: '"production"' } }), `,
    ],
    [
      'Rspack',
      'DefinePlugin',
      /mode: [^]*plugins: \[/,
      `mode: 'none', entry: './src/main.js', plugins: [new (await import('@rspack/core')).DefinePlugin(${production}), `,
    ],
    [
      'webpack',
      'EnvironmentPlugin',
      /mode: [^]*plugins: \[/,
      `mode: 'none', entry: './src/main.js', plugins: [new (require('webpack').EnvironmentPlugin)({ NODE_ENV: 'production' }), `,
    ],
    ['esbuild', 'define', 'bundle:', `define: ${production}, bundle:`],
    ['Rolldown', 'define', /transform: .*/, `transform: { define: ${production} },`],
  ])('%s: %s turns checks off without NODE_ENV', async (name, _, from, to) => {
    expectUnchecked(await buildAndRun(projectWithTools(app), name, 'development', edited(name, from, to)));
  });

  test('webpack: the mode wins over NODE_ENV', async () => {
    const settings = edited('webpack', /mode: .*/, "mode: 'development',");
    expectChecked(await buildAndRun(projectWithTools(app), 'webpack', 'production', settings));
  });
});

test.concurrent.each(['webpack', 'Rspack'])('%s copies a video named .ts byte for byte', async (name) => {
  const video = Buffer.from([0x47, 0xff, 0xfe, 0x80, 0]);
  const project = projectWithTools({
    'src/main.js': "console.log(new URL('./clip.ts', import.meta.url));",
    'src/clip.ts': video,
  });
  const config = edited(
    name,
    /devtool: [^]*plugins:/,
    "output: { assetModuleFilename: 'clip.ts' }, plugins:",
  );
  expect((await build(project, name, 'development', config)).output).toBe('');
  expect(fs.readFileSync(project.path('dist/clip.ts'))).toEqual(video);
});

test.concurrent('the cache on disk does not outlive NODE_ENV, where the loader goes by that', async () => {
  const project = projectWithTools(app);
  const settings = edited('Loader', 'entry:', "mode: 'none', cache: { type: 'filesystem' }, entry:");
  expectChecked(await buildAndRun(project, 'webpack', 'development', settings));
  expectUnchecked(await buildAndRun(project, 'webpack', 'production', settings));
});

test.concurrent('the cache on disk does not outlive a build of the compiler', async () => {
  const project = projectWithTools(app);
  const settings = edited('webpack', 'entry:', "cache: { type: 'filesystem' }, entry:");
  expectChecked(await buildAndRun(project, 'webpack', 'development', settings));
  const loader = 'node_modules/contract.macro/dist/loader.cjs';
  project.write({ [loader]: `${project.read(loader)}\nthrow new Error('another build');` });
  expect((await build(project, 'webpack', 'development', settings)).output).toContain('another build');
});

test.concurrent('options reach the compiler', async () => {
  const settings = edited(
    'esbuild',
    'contracts()',
    "contracts({ overrides: [{ files: 'src/*.js', mode: 'enforce' }] })",
  );
  const output = await buildAndRun(projectWithTools(app), 'esbuild', 'production', settings);
  expect(output).toContain('precondition of half failed: evenNumber % 2 === 0');
  expect(output).not.toContain('evenNumber = 3');
});

test.concurrent.each(['esbuild', 'Rolldown', 'Rspack'])(
  '%s compiles TypeScript after the contracts',
  async (name) => {
    const project = projectWithTools({
      'src/main.js': "import './sign.ts';",
      'src/sign.ts': `import { contract } from 'contract.macro';
      interface Unused { field: string }
      enum Sign { Minus = -1, Plus = 1 }
      const sign = (n: number): Sign => contract({ pre: () => <number>n !== 0, body: () => Math.sign(n) });
      try { console.log(Sign[sign(-4)]); sign(0); } catch (error) { console.log((error as Error).stack); }`,
    });
    const output = await buildAndRun(project, name, 'development');
    expect(output).toContain('Minus\nContractViolation: precondition of sign failed: <number>n !== 0');
    expect(output).toMatch(/contract: src\/sign\.ts:4:63\n +at .*src\/sign\.ts:4:/);
  },
);

test.concurrent('esbuild keeps the loader that the build gives an extension', async () => {
  const project = projectWithTools({
    'src/main.js': `import { assert } from 'contract.macro';
      const React = { createElement: (tag) => tag };
      try { assert(<b /> === 'i'); } catch (error) { console.log(error.condition); }`,
  });
  const settings = edited('esbuild', 'bundle:', "loader: { '.js': 'jsx' }, bundle:");
  expect(await buildAndRun(project, 'esbuild', 'development', settings)).toBe("<b /> === 'i'");
});
