import { beforeAll, describe, expect, test } from 'vitest';
import { expectNoTrace } from '../hosts/support/app.js';
import { bundlers } from '../hosts/support/bundlers.js';
import { documented, nodeVersion } from '../hosts/support/project.js';
import { installedProject } from '../hosts/support/tarball.js';

/* Loaders and plugins that read or check the source themselves. Each has to see it as written. */

// It needs the whole program to compile (a const enum), and types as they are in the source (`assert` narrows).
const pair = `import { assert, contract } from 'contract.macro';
import { Step } from './step.js';
interface Unused {
  x: 1;
}
export class Base {
  constructor(readonly name: string) {}
}
export class Pair extends Base {
  a = 0;
  b = 0;
  static { contract.class(this, { doubleCheck: (self) => self.a === self.b }); }
  bump(by?: number): number {
    contract({ pre: () => by !== 0, post: (result: number) => result > 0 });
    assert(by !== undefined);
    this.a += by * Step.One;
    this.sync();
    return this.a;
  }
  private sync(): void { this.b = this.a; }
}
`;
const compilerOptions = {
  target: 'es2020',
  module: 'esnext',
  moduleResolution: 'bundler',
  strict: true,
  noEmitOnError: true,
  skipLibCheck: true,
  lib: ['es2020'],
  types: [],
  sourceMap: true,
  declaration: true,
  rootDir: 'src',
  outDir: 'dist',
};
const app = {
  'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
  'src/console.d.ts': 'declare const console: { log(...values: unknown[]): void };',
  'src/step.ts': 'export const enum Step { One = 1 }',
  'src/pair.ts': pair,
  'src/main.ts': `import { Pair } from './pair.js';
const pair = new Pair('pair');
console.log('ok', pair.bump(2));
try { pair.bump(0); } catch (error) { console.log((error as Error).stack); }`,
};
const WRONG_TYPE = {
  'tsconfig.json': app['tsconfig.json'].replace('"noEmitOnError":true,', ''),
  'src/pair.ts': pair.replace('by !== 0', "by !== 'none'"),
};

function expectChecked(output) {
  expect(output).toMatch(/^ok 2\nContractViolation: precondition of Pair\.bump failed: by !== 0/);
  expect(output).toMatch(
    /contract: src\/pair\.ts:14:27\n +at .*src\/pair\.ts:14:\d+\)?\n +at .*src\/main\.ts:4:/,
  );
}

/** `build` takes the environment's name, and gives the result of the command. */
async function expectToWork(project, build) {
  for (const environment of ['development', 'production']) {
    const { failed, output } = await build(environment);
    expect(failed, output).toBe(false);
    expect(output).not.toMatch(/TS\d{4}|ran first/);
    const printed = await project.run('node', ['--enable-source-maps', 'dist/main.js']);
    if (environment === 'development') expectChecked(printed);
    else expect(printed).toBe('ok 2');
  }
  expectNoTrace(project.read('dist/main.js'));
}

/** A class that is marked gets a constructor, which must not reach its declaration. */
function expectDeclaredAsWritten(project) {
  expect(project.read('dist/pair.d.ts')).toMatch(
    /class Pair extends Base \{\s+a: number;\s+b: number;\s+bump/,
  );
}

async function expectTypeError(project, build) {
  project.write(WRONG_TYPE);
  expect((await build('production')).output.match(/TS\d{4}/g)).toEqual(['TS2367']);
}

let project;
beforeAll(async () => {
  project = await installedProject({}, [
    ...[
      'typescript@6.0.3',
      'tslib@2.9.1',
      'rollup@4.71.1',
      '@rollup/plugin-typescript@12.3.1',
      '@rollup/plugin-replace@6.0.3',
    ],
    ...[
      'webpack@5.114.1',
      'webpack-cli@6.0.1',
      '@rspack/core@2.3.7',
      'ts-loader@9.6.2',
      'thread-loader@4.0.4',
    ],
    ...['babel-loader@10.1.1', '@babel/core@7.29.21', 'vite@8.4.4', 'vue-loader@17.4.2', 'vue@3.5.48'],
  ]);
});

describe('@rollup/plugin-typescript', () => {
  const config = (plugins) => ({
    'rollup.config.js': `import replace from '@rollup/plugin-replace';
      import typescript from '@rollup/plugin-typescript';
      import contracts from 'contract.macro/rollup';
      export default {
        input: 'src/main.ts',
        external: ['contract.macro/runtime'],
        plugins: [${plugins}],
        output: { dir: 'dist', sourcemap: true },
      };`,
  });
  const build = (NODE_ENV) =>
    project.attempt('node', ['node_modules/rollup/dist/bin/rollup', '-c'], { NODE_ENV });
  const run = () => project.run('node', ['--enable-source-maps', 'dist/main.js']);

  test('gives right checks, declarations and type errors', async () => {
    project.write({ ...app, ...config('typescript(), contracts()') });
    await expectToWork(project, build);
    expectDeclaredAsWritten(project);
    await expectTypeError(project, build);
  });

  test.each(["{ tsconfig: './tsconfig.build.json' }", "{ compilerOptions: { target: 'es2022' } }"])(
    'is followed in the options %s',
    async (options) => {
      const other = { extends: './tsconfig.json', compilerOptions: { useDefineForClassFields: true } };
      project.write({
        ...app,
        ...config(`contracts(), typescript(${options})`),
        'tsconfig.build.json': JSON.stringify(other),
      });
      expect((await build('development')).output).not.toContain('ran first');
      expectChecked(await run());
    },
  );

  test('says so where its options cannot be found', async () => {
    project.write({
      ...app,
      ...config("contracts(), typescript({ target: 'es2022', useDefineForClassFields: false })"),
    });
    expect((await build('development')).output).toMatch(
      /src\/pair\.ts: TypeScript ran first[^]*tsconfig\.json/,
    );
  });

  test('in Vite too', async () => {
    project.write({
      ...app,
      'vite.config.js': `import typescript from '@rollup/plugin-typescript';
        import contracts from 'contract.macro/vite';
        export default { plugins: [typescript(), contracts()] };`,
    });
    const vite = ['node_modules/vite/bin/vite.js', 'build', '--ssr', 'src/main.ts', '--sourcemap', '--mode'];
    await expectToWork(project, (mode) => project.attempt('node', [...vite, mode]));
  });

  test.each(['undefined', "'**/*.ts'"])(
    '@rollup/plugin-replace turns checks off with no NODE_ENV, if it includes %s',
    async (include) => {
      const replace = `replace({ include: ${include}, preventAssignment: true, 'process.env.NODE_ENV': '"production"' })`;
      project.write({ ...app, ...config(`${replace}, contracts(), typescript()`) });
      await build(undefined);
      expect(await run()).toBe('ok 2');
    },
  );
});

const webpackConfig = (host, use) => `
  import contracts from 'contract.macro/${host}';
  export default {
    mode: process.env.MODE,
    entry: './src/main.ts',
    target: 'node',
    devtool: 'source-map',
    resolve: { extensionAlias: { '.js': ['.ts', '.js'] } },
    module: { rules: [{ test: /\\.ts$/, use: ${use} }] },
    plugins: [contracts()],
  };`;

function webpackIn(project, name, use, node = 'node') {
  project.write({
    ...app,
    'config.js': webpackConfig(name.toLowerCase(), use),
    'bundle.js': bundlers[name].script.replace(/\w+\.config\.c?js/, 'config.js'),
    'dist/package.json': '{ "type": "commonjs" }',
  });
  return (MODE) => project.attempt(node, ['bundle.js'], { MODE });
}

describe.each(['webpack', 'Rspack'])('%s', (name) => {
  test('with ts-loader as it comes: right checks, declarations and type errors', async () => {
    const build = webpackIn(project, name, "'ts-loader'");
    await expectToWork(project, build);
    expectDeclaredAsWritten(project);
    // Under Rspack, ts-loader reports none, with our plugin or without it.
    if (name === 'webpack') await expectTypeError(project, build);
  });
});

test.each(['webpack', 'Rspack'])('%s with ts-loader follows each edit in watch mode', async (name) => {
  const build = webpackIn(project, name, "'ts-loader'");
  // Under Rspack, ts-loader cannot report a type error.
  const [first, report] = name === 'webpack' ? ["by !== 'none'", 'TS2367'] : ['by !== 1', 'clean'];
  const edits = [first, 'by !== 2'].map((condition) => pair.replace('by !== 0', condition));
  project.write({
    'tsconfig.json': WRONG_TYPE['tsconfig.json'],
    'bundle.js': `import fs from 'node:fs';
      import bundler from '${name === 'webpack' ? name : '@rspack/core'}';
      import config from './config.js';
      const edits = ${JSON.stringify(edits)};
      let awaited = 'by !== 0';
      const watcher = bundler(config).watch({}, (error, stats) => {
        if (error) throw error;
        if (!fs.readFileSync('dist/main.js', 'utf8').includes(awaited)) return;
        console.log(stats.toString('errors-only').match(/TS\\d{4}/g)?.join() ?? 'clean');
        const edit = edits.shift();
        if (!edit) return watcher.close(() => {});
        [awaited] = /by !== [^,]+/.exec(edit);
        fs.writeFileSync('src/pair.ts', edit);
      });`,
  });
  expect((await build('development')).output).toBe(`clean\n${report}\nclean\n`);
  expect((await project.attempt('node', ['dist/main.js'])).output).toContain('failed: by !== 2');
});

test('webpack with thread-loader', async () => {
  const build = webpackIn(
    project,
    'webpack',
    "['thread-loader', { loader: 'ts-loader', options: { happyPackMode: true } }]",
  );
  await expectToWork(project, build);
  project.write({ 'src/pair.ts': pair.replace('pre:', 'requires:') });
  expect((await build('production')).output).toMatch(/unknown-key[^]*src\/pair\.ts:14:/);
});

test.each(['contracts(), new VueLoaderPlugin()', 'new VueLoaderPlugin(), contracts()'])(
  'webpack with vue-loader and ts-loader checks the script of a component: %s',
  async (plugins) => {
    const component = (condition) => `<template><p>{{ count }}</p></template>
      <script setup lang="ts">
      import { assert } from 'contract.macro';
      const count: number = 1;
      assert(${condition});
      </script>`;
    const build = webpackIn(
      project,
      'webpack',
      "{ loader: 'ts-loader', options: { appendTsSuffixTo: [/vue$/] } }",
    );
    project.write({
      'config.js': `import { VueLoaderPlugin } from 'vue-loader';${project.read('config.js')}`
        .replace('./src/main.ts', './src/mount.js')
        .replace('rules: [', "rules: [{ test: /\\.vue$/, loader: 'vue-loader' }, ")
        .replace('[contracts()]', `[${plugins}], externals: { vue: 'commonjs vue' }`),
      'tsconfig.json': JSON.stringify({
        compilerOptions: { ...compilerOptions, declaration: false, noEmitOnError: false, strict: false },
        files: ['src/console.d.ts'],
      }),
      'src/mount.js': "import Count from './Count.vue';\nCount.setup({}, { expose() {} });",
      'src/Count.vue': component('count > 5'),
    });
    expect((await build('development')).output).toBe('');
    expect((await project.attempt('node', ['dist/main.js'])).output).toContain('contract: src/Count.vue:5:');

    project.write({ 'src/Count.vue': component("count === 'five'") });
    expect((await build('production')).output.match(/TS\d{4}/g)).toEqual(['TS2367']);
  },
);

test('webpack with ts-loader 10 and TypeScript 7', async () => {
  const newer = await installedProject({}, ['typescript@7.1.2', 'ts-loader@10.0.0', 'webpack@5.114.1']);
  const build = webpackIn(newer, 'webpack', "'ts-loader'", await nodeVersion('24'));
  await expectToWork(newer, build);
  expectDeclaredAsWritten(newer);
  await expectTypeError(newer, build);
});

test('babel-loader warns when only webpack knows that the build is for production', async () => {
  project.write({
    ...documented('Babel plugin'),
    'src/plain.js': "import { assert } from 'contract.macro';\nassert(globalThis.isChecked);",
    'webpack.config.cjs':
      "module.exports = { entry: './src/plain.js', module: { rules: [{ test: /plain/, use: 'babel-loader' }] } };",
  });
  const build = async (mode, env) =>
    (await project.attempt('node', ['node_modules/webpack/bin/webpack.js', '--mode', mode], env)).output;
  expect(await build('production')).toContain('NODE_ENV is not set');
  expect(await build('development')).not.toContain('NODE_ENV is not set');
  expect(await build('production', { NODE_ENV: 'production' })).not.toContain('NODE_ENV is not set');
  expect(project.read('dist/main.js')).not.toContain('isChecked');
});
