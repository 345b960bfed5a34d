import fs from 'node:fs';
import path from 'node:path';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/* Runs the tests of the copy of zod in the working directory against that copy's sources. */

const { exports } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const sources = Object.entries(exports).filter(
  ([name, target]) => target['@zod/source'] && !name.includes('*'),
);

class ByName extends BaseSequencer {
  sort(files) {
    return files.toSorted((a, b) => a.moduleId.localeCompare(b.moduleId, 'en'));
  }
}

export default defineConfig({
  root: process.cwd(),
  resolve: {
    alias: sources.map(([name, target]) => ({
      find: new RegExp(`^zod${name.slice(1)}$`),
      replacement: path.resolve(target['@zod/source']),
    })),
  },
  test: {
    include: ['src/**/*.test.ts'],
    setupFiles: [path.join(import.meta.dirname, 'zod-setup.js')],
    // Loading zod anew for each of 200 files would take most of the time. One order keeps the runs comparable.
    isolate: false,
    maxWorkers: 1,
    sequence: { sequencer: ByName },
    // A few of zod's tests time themselves.
    retry: 2,
    testTimeout: 300_000,
  },
});
