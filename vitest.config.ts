// The tests of `npm test`, which need no network and no git. test/stacks has those that pack or install.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    exclude: ['test/{browser,corpus,stacks}/**', '**/node_modules/**'],
    globalSetup: ['test/hosts/support/scratch.js'],
    // Vitest would leave a core idle, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
