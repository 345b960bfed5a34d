import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { blocksOf, runBlocks } from './support/cases.js';

const root = path.join(import.meta.dirname, 'fixtures');
const files = fs.readdirSync(root, { recursive: true }).filter((file) => /[\\/].*\.md$/.test(file));

describe.each(files)('%s', (file) => {
  const cases = fs.readFileSync(path.join(root, file), 'utf8').split(/^## /m).slice(1);
  for (const text of cases) {
    test(text.slice(0, text.indexOf('\n')), async () => {
      const blocks = blocksOf(text);
      expect(blocks).not.toHaveLength(0);
      const fromPlugin = await runBlocks(blocks, { door: 'plugin' });
      expect(await runBlocks(blocks, { door: 'macro' })).toEqual(fromPlugin);
    });
  }
});
