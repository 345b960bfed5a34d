import { build } from 'esbuild';
import { rolldown } from 'rolldown';
import { rollup } from 'rollup';
import { describe, expect, test } from 'vitest';
import forEsbuild from '../../src/hosts/bundlers/esbuild.ts';
import forRolldown from '../../src/hosts/bundlers/rolldown.ts';
import forRollup from '../../src/hosts/bundlers/rollup.ts';
import { app } from './support/app.js';
import { expectBothBuildsToWork } from './support/bundlers.js';
import { Project, projectWithTools } from './support/project.js';

/* The quick part. test/stacks/bundlers.test.js runs every bundler's own command. */

test.each(['Vite', 'webpack'])(
  '%s checks in development and not in production, with source maps',
  async (name) => {
    await expectBothBuildsToWork(projectWithTools(app), name);
  },
);

describe('checks are off exactly where the build makes NODE_ENV production', () => {
  const source = `import { assert } from 'contract.macro';
    assert(globalThis.isChecked);
    console.log(process.env.NODE_ENV);`;
  const expectAgreement = (code, isProduction) =>
    expect({ isProduction: code.includes('production'), isChecked: code.includes('isChecked') }).toEqual({
      isProduction,
      isChecked: !isProduction,
    });

  test.each([
    [{}, { minify: true }, true],
    [{}, { minify: { mangle: false } }, true],
    [{}, {}, false],
    [{}, { minify: 'dce-only' }, false],
    [{}, { minify: true, format: 'cjs' }, false],
    [{ platform: 'browser' }, { minify: true, format: 'cjs' }, true],
    [{ platform: 'node' }, { minify: true }, false],
    [{ transform: { define: { 'process.env.NODE_ENV': '"staging"' } } }, { minify: true }, false],
    [{ platform: 'node', transform: { define: { 'process.env': '{"NODE_ENV":"production"}' } } }, {}, true],
  ])('Rolldown %j %j', async (input, output, isProduction) => {
    const cwd = new Project({ 'a.js': source }).dir;
    const bundle = await rolldown({
      ...input,
      cwd,
      input: 'a.js',
      external: /runtime/,
      plugins: [forRolldown()],
    });
    expectAgreement((await bundle.generate(output)).output[0].code, isProduction);
  });

  test('Rolldown, with two outputs of one build', async () => {
    const cwd = new Project({ 'a.js': source }).dir;
    const bundle = await rolldown({ cwd, input: 'a.js', external: /runtime/, plugins: [forRolldown()] });
    for (const minify of [true, false, true])
      expectAgreement((await bundle.generate({ minify })).output[0].code, minify);
  });

  test('Rollup, with the cache of a build for another environment', async () => {
    const input = new Project({ 'a.js': source }).path('a.js');
    let cache;
    for (const name of ['development', 'production', 'development']) {
      const transform = (code) => ({ code: code.replace('process.env.NODE_ENV', `'${name}'`) });
      const plugins = [forRollup(), { name: 'replace', transform }];
      const bundle = await rollup({ input, cache, external: /runtime/, plugins });
      expectAgreement((await bundle.generate({})).output[0].code, name === 'production');
      ({ cache } = bundle);
    }
  });

  test('Rollup, with two builds at once that share the plugin', async () => {
    const input = new Project({ 'a.js': source }).path('a.js');
    const shared = forRollup();
    const builds = ['production', 'development'].map(async (name) => {
      const transform = (code) => ({ code: code.replace('process.env.NODE_ENV', `'${name}'`) });
      const plugins = [shared, { name: 'replace', transform }];
      const bundle = await rollup({ input, external: /runtime/, plugins });
      expectAgreement((await bundle.generate({})).output[0].code, name === 'production');
    });
    await Promise.all(builds);
  });

  test.each([
    [{ define: { 'process.env': JSON.stringify({ PORT: '1', NODE_ENV: 'production' }) } }, true],
    [{ define: { process: JSON.stringify({ env: { NODE_ENV: 'production' } }) }, platform: 'node' }, true],
    [{ define: { 'process.env': JSON.stringify({ NODE_ENV: 'development' }) }, minify: true }, false],
  ])('esbuild %j', async (settings, isProduction) => {
    const absWorkingDir = new Project({ 'a.js': source }).dir;
    const common = { absWorkingDir, entryPoints: ['a.js'], write: false, plugins: [forEsbuild()] };
    const { outputFiles } = await build({ ...common, ...settings });
    expect(outputFiles[0].text.includes('isChecked')).toBe(!isProduction);
  });
});
