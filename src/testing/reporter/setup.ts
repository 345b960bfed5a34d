// Vitest runs this before each test file, in that file's worker. It hands the counts to the reporter in the file's
// `meta`, which is how Vitest carries data out of every kind of worker.
import { afterAll } from 'vitest';
import type { Count } from '../../runtime/counts.ts';
import { META_KEY, type FileCounts } from './meta.ts';

interface TestFile {
  meta: Record<string, unknown>;
}

// From 4.1 on the file is the second argument, and Vitest reads the parameters to find the fixtures that a hook wants.
afterAll(function () {
  // eslint-disable-next-line prefer-rest-params
  const file = [...arguments].at(-1) as TestFile;
  // Not through the runtime: loading it would tell `checkContract` that compiled checks are present.
  const shared = Reflect.get(globalThis, Symbol.for('contract.macro')) as
    { counts?: Map<string, Count> } | undefined;
  const counts: FileCounts = [];
  for (const { site, runs } of shared?.counts?.values() ?? []) if (site) counts.push({ site, runs });
  if (counts.length) file.meta[META_KEY] = counts;
});
