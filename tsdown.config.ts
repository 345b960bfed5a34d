import { defineConfig, type UserConfig } from 'tsdown';

const shared: UserConfig = {
  format: ['esm', 'cjs'],
  fixedExtension: true,
  hash: false,
  clean: false,
  dts: true,
  logLevel: 'warn',
};

export default defineConfig([
  // What reaches users' bundles is built apart, so that it shares no chunk with the compiler.
  { ...shared, entry: { runtime: 'src/runtime/index.ts' }, platform: 'neutral', target: 'es2022' },
  { ...shared, entry: { index: 'macro/index.ts' }, platform: 'neutral', target: 'es2022' },
  { ...shared, entry: { macro: 'macro/macro.ts', babel: 'src/hosts/babel.ts' }, target: 'node20' },
]);
