import assert from 'node:assert/strict';
import fs from 'node:fs';
import contracts from 'contract.macro/babel';
import { babel } from '../support/babel.js';
import { annotate } from './annotate.js';

/** Rewrites files in place with their contracts added and compiled. Gives the numbers of contracts. */
export function instrument(files, form) {
  const placed = { headers: 0, blocks: 0, loops: 0, classes: 0 };
  for (const filename of files) {
    const isTypeScript = filename.endsWith('.ts');
    const annotated = annotate(fs.readFileSync(filename, 'utf8'), { isTypeScript, form, placed });
    const { code } = babel.transformSync(annotated, {
      filename,
      envName: 'test',
      babelrc: false,
      configFile: false,
      compact: false,
      sourceType: isTypeScript ? 'module' : 'script',
      parserOpts: { plugins: isTypeScript ? ['typescript'] : [] },
      plugins: [contracts],
    });
    fs.writeFileSync(filename, code);
  }
  return placed;
}

const listed = (counts) =>
  Object.entries(counts)
    .map(([name, count]) => `${count.toLocaleString('en')} ${name}`)
    .join(', ');

/** Fails unless conditions of every kind ran, since code with none would pass any comparison. */
export function summarise(title, placed, counts, verdict) {
  for (const kind of ['pre', 'post', 'doubleCheck', 'invariant', 'variant', 'loop', 'class'])
    assert.ok(counts[kind] > 0, `${title}: no condition of the kind ${kind} ran`);
  const total = Object.values(counts).reduce((sum, count) => sum + count);
  console.log(
    `${title}: ${verdict}\n  placed ${listed(placed)}\n  ran ${listed({ conditions: total })}: ${listed(counts)}`,
  );
}
