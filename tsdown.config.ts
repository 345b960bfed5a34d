import { defineConfig, type UserConfig } from 'tsdown';

const BUNDLERS = ['vite', 'rollup', 'rolldown', 'esbuild', 'webpack', 'rspack'];

const shared: UserConfig = {
  format: ['esm', 'cjs'],
  fixedExtension: true,
  hash: false,
  clean: false,
  dts: true,
  // Users' own tools. They are no peers of ours, and must still stay out of our code and declarations.
  deps: {
    neverBundle: [
      /^(?:@rspack\/core|babel-plugin-macros|esbuild|eslint|fast-check|rolldown|rollup|typescript|vite|vitest|webpack)(?:\/|$)/,
    ],
  },
  logLevel: 'warn',
  checks: { pluginTimings: false, mixedExports: false },
};

export default defineConfig([
  // What reaches users' bundles is built apart, so that it shares no chunk with the compiler.
  { ...shared, entry: { runtime: 'src/runtime/index.ts' }, platform: 'neutral', target: 'es2022' },
  { ...shared, entry: { index: 'macro/index.ts' }, platform: 'neutral', target: 'es2022' },
  // The user's own fast-check makes their arbitraries, and holds their global settings.
  {
    ...shared,
    entry: { testing: 'src/testing/index.ts' },
    target: 'node20',
    deps: { neverBundle: ['fast-check'] },
  },
  { ...shared, entry: { reporter: 'src/testing/reporter/index.ts' }, target: 'node20' },
  {
    ...shared,
    entry: { 'reporter-setup': 'src/testing/reporter/setup.ts' },
    format: 'esm',
    dts: false,
    outputOptions: { entryFileNames: '[name].mts' },
    deps: { neverBundle: ['vitest'] },
  },
  {
    ...shared,
    entry: {
      macro: 'src/hosts/babel/main.ts',
      transform: 'src/hosts/transform/index.ts',
      babel: 'src/hosts/babel/plugin.ts',
      ...Object.fromEntries(BUNDLERS.map((name) => [name, `src/hosts/bundlers/${name}.ts`])),
      eslint: 'src/lint/index.ts',
      angular: 'src/hosts/node/angular.ts',
      cli: 'src/cli/index.ts',
      'explore-child': 'src/explore/process/child.ts',
      register: 'src/hosts/node/register/index.ts',
      'register-thread': 'src/hosts/node/register/thread.ts',
      'register-compiler': 'src/hosts/node/register/compiler.ts',
      jest: 'src/hosts/node/jest/index.ts',
      bun: 'src/hosts/node/bun.ts',
      loader: 'src/hosts/bundlers/loader.ts',
      next: 'src/hosts/bundlers/next.ts',
    },
    outputOptions: (_, format) => ({ chunkFileNames: `chunks/[name].${format === 'cjs' ? 'cjs' : 'mjs'}` }),
    target: 'node20',
  },
]);
