import { expect, test } from 'vitest';
import { app } from '../hosts/support/app.js';
import { bin, projectWithTools } from '../hosts/support/project.js';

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
