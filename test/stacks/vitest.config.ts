// The tests of `npm run test:stacks`, which install the packed package beside real tools from the registry.
import { defineConfig } from 'vitest/config';
import { SLOW_TESTS } from './slow.ts';

export default defineConfig({
  test: {
    include: ['test/stacks/**/*.test.js', ...SLOW_TESTS],
    globalSetup: ['test/hosts/support/scratch.js'],
    maxWorkers: 2,
    maxConcurrency: 2,
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
