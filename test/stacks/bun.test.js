import { spawn } from 'node:child_process';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import * as app from '../hosts/support/app.js';
import { documented, environment } from '../hosts/support/project.js';
import { installedProject } from '../hosts/support/tarball.js';

const PRODUCTION = { NODE_ENV: 'production' };
const PRELOAD = ['--preload', 'contract.macro/bun'];

let project;
beforeAll(async () => {
  project = await installedProject({ ...app.typedApp, 'src/warned.js': app.warned }, ['bun@1.5.0']);
});

const bun = (args, env) =>
  project.attempt(project.path('node_modules/.bin/bun'), ['--no-install', ...args], env);
const outputOf = async (args, env) => app.untyped((await bun(args, env)).output);

test('the preload checks on the lines of the source, but not in production', async () => {
  const output = await outputOf([...PRELOAD, 'src/main.ts']);
  app.expectChecked(output);
  app.expectBodyMapped(output);
  expect(output).toMatch(/contract: .*\n +at half .*\n +at \S*src\/main\.js:5:/);
  app.expectUnchecked(await outputOf([...PRELOAD, 'src/main.ts'], PRODUCTION));
});

test('it compiles CommonJS and JSX, leaves other files alone, and warns once', async () => {
  project.write({
    'plain.cjs': 'module.exports = { one: 1 };',
    'checked.cjs':
      "const { assert } = require('contract.macro');\nmodule.exports = (n) => { assert(n > 1); };",
    'view.tsx': `/** @jsxRuntime classic @jsx h */
      import { assert } from 'contract.macro';
      const h = (tag: string) => tag;
      export const view = () => { assert(h !== undefined); return <p />; };`,
    'mixed.ts': `import { one } from './plain.cjs';
      import check from './checked.cjs';
      import { view } from './view';
      import './src/warned.js';
      import './src/warned.js?again';
      try { check(one); } catch (error) { console.log(error.condition, view()); }`,
  });
  const { stdout, stderr } = await bun([...PRELOAD, 'mixed.ts']);
  expect(stdout, stderr).toBe('n > 1 p\n');
  app.expectWarnedOnce(stderr);
});

test('it takes options from a preloaded file, or from the environment', async () => {
  project.write({
    'off.js': "import contracts from 'contract.macro/bun';\nBun.plugin(contracts({ mode: 'off' }));",
  });
  app.expectUnchecked(await outputOf(['--preload', './off.js', 'src/main.ts']));
  app.expectUnchecked(
    await outputOf([...PRELOAD, 'src/main.ts'], { CONTRACT_MACRO_OPTIONS: '{"mode":"off"}' }),
  );
});

test('a wrong contract stops it, with the place', async () => {
  project.write({ 'wrong.ts': app.typedApp['src/half.ts'].replace('pre:', 'requires:') });
  const { failed, output } = await bun([...PRELOAD, 'wrong.ts']);
  expect(failed).toBe(true);
  expect(output).toMatch(/unknown-key.*wrong\.ts:5:5/s);
  expect(output).not.toMatch(/contract\.macro.dist/);
});

test('a file that is imported with ?raw stays as it was written', async () => {
  project.write({ 'raw.ts': "import text from './src/half.ts?raw';\nprocess.stdout.write(text);" });
  expect((await bun([...PRELOAD, 'raw.ts'])).output).toBe(app.typedApp['src/half.ts']);
});

test.each(['--watch', '--hot'])(
  '%s sees each edit of a file with contracts, after an error too',
  async (flag) => {
    const edit = (value) =>
      project.write({ 'watched.ts': `import { assert } from 'contract.macro';\nexport default ${value};` });
    edit("'first'").write({ 'watcher.ts': "import value from './watched';\nconsole.error(value);" });
    const args = ['--no-install', flag, ...PRELOAD, 'watcher.ts'];
    const child = spawn(project.path('node_modules/.bin/bun'), args, {
      cwd: project.dir,
      env: environment(),
    });
    onTestFinished(() => void child.kill());
    let output = '';
    child.stderr.on('data', (text) => (output += text));
    const printed = (text) => expect.poll(() => output, { timeout: 60_000, interval: 500 }).toContain(text);

    await printed('first');
    edit('assert');
    await printed('macro-as-value');
    edit("'mended'");
    await printed('mended');
  },
);

test('bun test reports a violation', async () => {
  project.write({
    ...documented('Bun'),
    'half.test.ts': `import { expect, test } from 'bun:test';
      import { half } from './src/half';
      test('passes', () => expect(half(8)).toBe(4));
      test('fails', () => { half(5); });`,
  });
  const { output } = await project.attempt(project.path('node_modules/.bin/bun'), ['test']);
  expect(output).toMatch(/1 pass\s+1 fail/);
  expect(output).toContain('contract: src/half.ts:5:16');
  expect(output).toMatch(/at .*half\.test\.ts:4:/);
});

test('Bun.build keeps the checks in development, and leaves no trace in production', async () => {
  project.write(documented('Bun'));
  expect(await outputOf(['build.js'], { NODE_ENV: 'development' })).toBe('');
  app.expectChecked(await outputOf(['dist/main.js']));

  expect(await outputOf(['build.js'], PRODUCTION)).toBe('');
  app.expectUnchecked(await outputOf(['dist/main.js']));
  app.expectNoTrace(project.read('dist/main.js'));
});

test.each([
  [{ minify: true }, 'false'],
  [{ minify: true, define: { 'process.env.NODE_ENV': '"staging"' } }, 'true'],
  [{ define: { 'process.env.NODE_ENV': '"production"' } }, 'false'],
  [{ define: { 'process.env': '{"NODE_ENV":"production"}' } }, 'false'],
  [{}, expect.stringMatching(/^true\n.*keeps its checks.*NODE_ENV.*$/)],
])('with no NODE_ENV, a build with %j decides for itself', async (settings, hasChecks) => {
  project.write({
    'custom.js': `import contracts from 'contract.macro/bun';
      const settings = { entrypoints: ['src/main.ts'], plugins: [contracts()], ...${JSON.stringify(settings)} };
      console.log((await (await Bun.build(settings)).outputs[0].text()).includes('ContractViolation'));`,
  });
  expect((await outputOf(['custom.js'])).trim()).toEqual(hasChecks);
});
