import { beforeEach, describe, expect, test } from 'vitest';
import { projectRoot } from '../support/project.js';
import { build, DOORS, JAVASCRIPT_SAMPLES, resolvePlugin, runSample } from './samples.js';

const istanbul = [
  resolvePlugin('babel-plugin-istanbul'),
  { coverageVariable: 'sampleCoverage', cwd: projectRoot },
];

const SOURCE = `import { assert, contract, old } from 'contract.macro';
export function sign(n) {
  contract({ pre: () => Number.isFinite(n), doubleCheck: () => n !== 13, post: (r) => r * n >= 0 });
  if (n < 0) return -1;
  return 1;
}
export const next = (n) => contract({ pre: () => n > 0, body: () => n + 1, post: (r) => r > old(n) });
export function* upTo(limit) {
  contract({ onYield: (i) => i < limit });
  for (let i = 0; i < limit; i++) {
    contract.loop({ invariant: () => i <= limit, variant: () => limit - i, post: () => i === limit });
    assert(i >= 0);
    yield i;
  }
}
export class Counter {
  count = 0;
  static { contract.class(this, { doubleCheck: (self) => self.count >= 0 }); }
  async add(n) {
    contract({ pre: () => n > 0, post: (r) => r === this.count });
    return (this.count += n);
  }
}`;

/** The lines of the statements, branches and functions that did not run. */
function uncovered() {
  const [{ s, b, f, statementMap, branchMap, fnMap }] = Object.values(globalThis.sampleCoverage);
  const missed = (counts, lineOf) =>
    Object.keys(counts)
      .filter((id) => [counts[id]].flat().includes(0))
      .map(lineOf);
  return {
    statements: missed(s, (id) => statementMap[id].start.line),
    branches: missed(b, (id) => branchMap[id].loc.start.line),
    functions: missed(f, (id) => fnMap[id].loc.start.line),
  };
}

beforeEach(() => void delete globalThis.sampleCoverage);

describe.each(DOORS)('through the %s', (door) => {
  describe.each(['before', 'after'])('with istanbul %s it', (order) => {
    const settings = { door, [order]: [istanbul] };

    test.each(JAVASCRIPT_SAMPLES)('checks %s', async (name) => {
      await runSample(name, settings);
      expect(globalThis.sampleCoverage).toBeDefined();
    });

    test.each(['enforce', 'observe'])("counts only the user's own code as missed, in %s", async (mode) => {
      const { exports } = await build('covered.js', { ...settings, source: SOURCE, options: { mode } });
      const results = [
        exports.sign(1),
        exports.next(1),
        [...exports.upTo(1)],
        await new exports.Counter().add(1),
      ];
      expect(results).toEqual([1, 2, [0], 1]);
      expect(uncovered()).toEqual({ statements: [4], branches: [4], functions: [] });
      exports.sign(-1);
      expect(uncovered()).toEqual({ statements: [], branches: [], functions: [] });
    });
  });
});
