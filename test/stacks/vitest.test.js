import { beforeAll, describe, expect, test } from 'vitest';
import { app } from '../hosts/support/app.js';
import { uncoveredLines } from '../hosts/support/coverage.js';
import { bin, projectWithTools } from '../hosts/support/project.js';
import { installedProject } from '../hosts/support/tarball.js';

test('Vitest’s cache on disk notices options that change outside the config file', async () => {
  const project = projectWithTools({
    ...app,
    'vitest.config.js': `import contracts from 'contract.macro/vite';
      export default {
        plugins: [contracts({ mode: process.env.CONTRACTS })],
        test: { globals: true, experimental: { fsModuleCache: true, fsModuleCachePath: 'cache' } },
      };`,
    'half.test.js': "import { half } from './src/half.js'; test('odd', () => expect(half(3)).toBe(1.5));",
  });
  const run = async (CONTRACTS) =>
    (await project.attempt('node', [bin('vitest'), 'run'], { CONTRACTS })).output;
  expect(await run('off')).toMatch(/Tests +1 passed/);
  expect(await run('enforce')).toContain('precondition of half failed');
});

describe('coverage', () => {
  const TOOLS = ['vitest', '@vitest/coverage-v8', '@vitest/coverage-istanbul'].map(
    (name) => `${name}@4.1.12`,
  );
  const files = {
    'vitest.config.js': `import contracts from 'contract.macro/vite';
      export default { plugins: [contracts()], test: { globals: true } };`,
    // The tests reach all but a branch on line 9 and one on line 17. No check fails.
    'src/stock.ts': `import { assert, contract, old } from 'contract.macro';
export class Stock {
  static { contract.class(this, { doubleCheck: (self) => self.size >= 0 }); }
  size = 5;
  take(count: number): string {
    contract({ pre: () => count > 0 && count <= this.size, post: () => this.size < old(this.size) });
    assert(Number.isInteger(count));
    this.size -= count;
    if (this.size === 0) return 'empty';
    return 'some';
  }
}
export async function total(prices: number[]): Promise<number> {
  contract({ pre: () => prices.every((price) => price > 0), post: (sum: number) => sum >= 0 });
  let sum = 0;
  for (const price of prices) sum += price;
  if (sum > 100) return 100;
  return sum;
}`,
    'stock.test.js': `import { Stock, total } from './src/stock.ts';
      test('take', () => expect(new Stock().take(1)).toBe('some'));
      test('total', async () => expect(await total([1, 2])).toBe(3));`,
  };

  let project;
  beforeAll(async () => {
    project = await installedProject(files, TOOLS);
  });

  test.each(['v8', 'istanbul'])('%s counts only the user’s own code as not covered', async (provider) => {
    const flags = ['--coverage', `--coverage.provider=${provider}`, '--coverage.reporter=json'];
    await project.run('node', ['node_modules/vitest/vitest.mjs', 'run', ...flags]);
    const report = JSON.parse(project.read('coverage/coverage-final.json'))[project.path('src/stock.ts')];
    expect(uncoveredLines(report)).toEqual({ statements: [9, 17], branches: [9, 17], functions: [] });
  });
});
