import { defineConfig } from 'vitest/config';

// Generous limits: every test waits for a condition, and the machine may be slow.
export default defineConfig({
  test: {
    include: ['test/browser/*.test.js'],
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 90_000, interval: 100 } },
  },
});
