import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    exclude: ['test/browser/**', 'test/corpus/**', '**/node_modules/**'],
    globalSetup: ['test/hosts/support/scratch.js'],
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
