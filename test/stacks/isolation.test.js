import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { projectWithTools } from '../hosts/support/project.js';

/* What one build knows must not reach another, and what is data must not be compiled. */

const SOURCE = `import { contract } from 'contract.macro';
function f(x) { contract({ pre: () => x > 0 }); return 'unchecked'; }
try { console.log(f(-1)); } catch (error) { console.log(error.location.file); }
`;

const WEBPACKS = [
  ['webpack', 'webpack', "{ type: 'filesystem', cacheDirectory: resolve('cache') }"],
  [
    'rspack',
    '@rspack/core',
    "{ type: 'persistent', storage: { type: 'filesystem', directory: resolve('cache') } }",
  ],
];

/** `settings` is the text of more configuration. The options are the script's argument. */
const webpackScript = (host, module, settings) => `
  import { resolve } from 'node:path';
  import bundler from '${module}';
  import contracts from 'contract.macro/${host}';
  const compiler = bundler({
    mode: 'development',
    devtool: false,
    entry: './src/main.js',
    output: { path: resolve('dist') },
    plugins: [contracts(JSON.parse(process.argv[2]))],
    ${settings}
  });
  compiler.run((error, stats) => {
    if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
    compiler.close(() => {});
  });`;

const esbuildScript = (settings) => `
  import { resolve } from 'node:path';
  import { build } from 'esbuild';
  import contracts from 'contract.macro/esbuild';
  await build({
    entryPoints: ['src/main.js'],
    bundle: true,
    outfile: 'dist/main.js',
    plugins: [contracts(JSON.parse(process.argv[2]))],
    ${settings}
  });`;

async function buildAndRun(project, options = {}) {
  await project.run('node', ['build.js', JSON.stringify(options)]);
  return project.run('node', ['dist/main.js']);
}

describe.concurrent.each(WEBPACKS)('%s', (host, module, cache) => {
  test('does not take modules from a cache that other options filled', async () => {
    const script = webpackScript(host, module, `cache: ${cache}`);
    const project = projectWithTools({ 'src/main.js': SOURCE, 'build.js': script });
    expect(await buildAndRun(project, { mode: 'off' })).toBe('unchecked');
    expect(fs.readdirSync(project.path('cache'))).not.toEqual([]);
    expect(await buildAndRun(project, { mode: 'enforce' })).toBe('src/main.js');
  });

  test('leaves a source asset as it was written, and compiles an import with a fragment', async () => {
    const project = projectWithTools({
      'src/main.js': "import text from './sample.js'; import './run.js#x'; console.log(text);",
      'src/sample.js': SOURCE,
      'src/run.js': SOURCE,
      'build.js': webpackScript(
        host,
        module,
        "module: { rules: [{ test: /sample/, type: 'asset/source' }] }",
      ),
    });
    expect(await buildAndRun(project)).toBe(`src/run.js\n${SOURCE.trim()}`);
  });
});

test.concurrent('esbuild leaves text as it was written, and reads .js as the loader says', async () => {
  const project = projectWithTools({
    'src/main.js': `import a from './a.js' with { type: 'text' }; import b from './b.tpl.js'; import './run.js#x';
      console.log(a + b);`,
    'src/a.js': SOURCE,
    'src/b.tpl.js': SOURCE,
    'src/run.js': SOURCE.replace('f(x)', 'f(x: number)'),
    'build.js': esbuildScript("loader: { '.js': 'ts', '.tpl.js': 'text' }"),
  });
  expect(await buildAndRun(project)).toBe(`src/run.js\n${(SOURCE + SOURCE).trim()}`);
});

test.concurrent.each([
  ['esbuild', esbuildScript("absWorkingDir: resolve('../link')")],
  ['webpack', webpackScript('webpack', 'webpack', "context: resolve('../link')")],
])('%s names files from a root that is a symbolic link', async (_, script) => {
  const project = projectWithTools({ 'src/main.js': SOURCE, 'build.js': script });
  fs.symlinkSync(project.dir, project.path('../link'), 'junction');
  const options = { mode: 'off', overrides: [{ files: 'src/**', mode: 'enforce' }] };
  expect(await buildAndRun(project, options)).toBe('src/main.js');
});

test.concurrent.each([
  ['esbuild', "{ entryPoints: ['src/main.js'], bundle: true, outfile: `${mode}/main.js`, define, plugins }"],
  ['rolldown', "{ input: 'src/main.js', output: { dir: mode }, transform: { define }, plugins }"],
  ['vite', "{ mode, build: { ssr: 'src/main.js', outDir: mode }, plugins }"],
])('builds of %s that share the plugin each keep their environment', async (host, config) => {
  const project = projectWithTools({
    'src/main.js': SOURCE,
    'build.js': `import { build } from '${host}';
      import contracts from 'contract.macro/${host}';
      const plugins = [contracts()];
      await Promise.all(['development', 'production'].map((mode) => {
        const define = { 'process.env.NODE_ENV': JSON.stringify(mode) };
        return build(${config});
      }));`,
  });
  await project.run('node', ['build.js']);
  expect(await project.run('node', ['development/main.js'])).toBe('src/main.js');
  expect(await project.run('node', ['production/main.js'])).toBe('unchecked');
});

test.concurrent('esbuild leaves another namespace alone, and sees what a later plugin defines', async () => {
  const other = `{ name: 'other', setup(build) {
    build.initialOptions.define = { 'process.env.NODE_ENV': '"production"' };
    build.onResolve({ filter: /stubbed/ }, () => ({ path: resolve('src/run.js'), namespace: 'stub' }));
    build.onLoad({ filter: /./, namespace: 'stub' }, () => ({ contents: 'console.log("stub")' }));
  } }`;
  const project = projectWithTools({
    'src/main.js': "import 'stubbed'; import './run.js#a.b';",
    'src/run.js': SOURCE,
    'build.js': esbuildScript(`plugins: [contracts(), ${other}]`),
  });
  expect(await buildAndRun(project)).toBe('stub\nunchecked');
});

test.concurrent.each([
  ['a compile error', 'pree:', /unknown-key.*src\/main\.js:2:27:\n +2 │ function f/s],
  ['a syntax error', 'pre::', /Unexpected token.*src\/main\.js:2:31:\n +2 │ function f/s],
])('esbuild shows %s at its place, with no stack of the plugin', async (_, key, shown) => {
  const project = projectWithTools({
    'src/main.js': SOURCE.replace('pre:', key),
    'build.js': esbuildScript('').replace(/\}\);$/, '}).catch(() => {});'),
  });
  const { output } = await project.attempt('node', ['build.js', '{}']);
  expect(output).toMatch(shown);
  expect(output).not.toContain('node_modules');
});

test.concurrent(
  'Rolldown sees what a later plugin defines, also with the plugin wrapped and shared',
  async () => {
    const project = projectWithTools({
      'src/main.js': SOURCE,
      'build.js': `import { build } from 'rolldown';
      import contracts from 'contract.macro/rolldown';
      const wrapped = Promise.resolve({ ...contracts() });
      await Promise.all(['development', 'production'].map((mode) => {
        const transform = { define: { 'process.env.NODE_ENV': JSON.stringify(mode) } };
        const other = { name: 'other', options: (input) => ({ ...input, transform }) };
        return build({ input: 'src/main.js', output: { dir: mode }, plugins: [wrapped, other] });
      }));`,
    });
    await project.run('node', ['build.js']);
    expect(await project.run('node', ['development/main.js'])).toBe('src/main.js');
    expect(await project.run('node', ['production/main.js'])).toBe('unchecked');
  },
);
