import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The rooms of each folder, from the top floor down. A room imports only from those listed after it. */
const FLOORS = {
  src: [
    ['cli'],
    ['explore'],
    ['lint'],
    ['hosts'],
    ['spec', 'testing'],
    ['compile.ts'],
    ['emit'],
    ['check'],
    ['read'],
    ['model.ts', 'options.ts', 'diagnostics.ts'],
    ['catalogue.ts', 'code-frame.ts', 'edits.ts', 'paths.ts', 'wording.ts'],
    ['syntax'],
    ['runtime'],
  ],
  'src/hosts': [['bundlers', 'node', 'typescript'], ['transform'], ['babel']],
  'src/emit': [
    ['emit.ts'],
    ['rewrite.ts'],
    ['class'],
    ['loop'],
    ['function'],
    ['checks'],
    ['context.ts'],
    ['ast'],
  ],
  'src/runtime': [['index.ts'], ['class'], ['violation']],
};

const zones = Object.entries(FLOORS).flatMap(([folder, floors]) => {
  const paths = (rooms) => rooms.map((room) => `${folder}/${room}`);
  return floors.slice(1).map((rooms, index) => ({
    target: paths(rooms),
    from: paths(floors.slice(0, index + 1).flat()),
    message: 'Imports go one way: see docs/architecture.md.',
  }));
});

export default defineConfig(
  globalIgnores(['**/dist/', '**/.cache/', '**/.next/', 'test/released/**/*.mjs']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', { includeTypes: true, ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
    },
  },
);
