// The tests of `npm test`, which need no network and no git. test/stacks has those that pack or install, or are slow.
import { defineConfig } from 'vitest/config';
import { SLOW_TESTS } from './test/stacks/slow.ts';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    // The run on Babel 8 names its own files, slow ones among them.
    exclude: [
      'test/{browser,corpus,stacks}/**',
      '**/node_modules/**',
      ...(process.env.BABEL_DIR ? [] : SLOW_TESTS),
    ],
    globalSetup: ['test/hosts/support/scratch.js'],
    // Vitest would leave a core idle, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
