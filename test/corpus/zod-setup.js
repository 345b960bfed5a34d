import fs from 'node:fs';
import { createRequire } from 'node:module';
import { afterAll, expect, vi } from 'vitest';

const { saveCounts } = createRequire(import.meta.url)('./counters.cjs');

// Vitest stops its workers without an `exit` event.
afterAll(() => saveCounts());

function unloadZod() {
  vi.resetModules();
  delete globalThis.__zod_globalConfig;
  delete globalThis.__zod_globalRegistry;
}

// The test files share one copy of zod, but for those that change its global state.
const source = fs.readFileSync(expect.getState().testPath, 'utf8');
if (
  /\bconfig\(|globalConfig|setErrorMap|globalThis|resetModules|\.prototype\.\w+ = |\/compile(\.js)?"/.test(
    source,
  )
) {
  unloadZod();
  afterAll(() => unloadZod());
}
