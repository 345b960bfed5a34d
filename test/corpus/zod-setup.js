import { createRequire } from 'node:module';
import { afterAll } from 'vitest';

const { saveCounts } = createRequire(import.meta.url)('./counters.cjs');

// Vitest stops its workers without an `exit` event.
afterAll(() => saveCounts());
