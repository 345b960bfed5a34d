import { expect, test } from 'vitest';
import { cli } from './command.js';

const SOURCE = `import { contract, unchanged } from 'contract.macro';
export function load(request) {
  const { key } = request;
  contract({ async: false, post: [(p) => cache.get(key) === p, () => unchanged(request, cache)] });
  return cache.get(key);
}
export function move(span) { contract.batch(span, () => span.shift(1)); }
export class Item { constructor() { contract({ doubleCheck: false }); } }
`;

test('spec has constants, async: false, unchanged and batch as data', async () => {
  const { stdout } = await cli({ 'a.js': SOURCE }, ['spec', 'a.js', '--format', 'json']);
  const [load, batch, item] = JSON.parse(stdout).files[0].contracts;
  expect(load).toMatchObject({
    seesPromise: true,
    constants: [{ text: 'const { key } = request;', location: { line: 3 } }],
    clauses: [{ unchanged: [] }, { unchanged: [{ text: 'request' }, { text: 'cache' }] }],
  });
  expect(load.clauses[1].conditions[0].tree).toEqual({
    type: 'unchanged',
    operands: [
      { type: 'variable', name: 'request', scope: 'parameter' },
      { type: 'variable', name: 'cache', scope: 'global' },
    ],
  });
  expect(batch).toMatchObject({ type: 'batch', name: 'move', object: 'span' });
  expect(item.methods).toMatchObject([{ skipsClassDoubleCheck: true, seesPromise: false, constants: [] }]);
});

test('spec has them in words', async () => {
  const { stdout } = await cli({ 'a.js': SOURCE }, ['spec', 'a.js']);
  for (const words of [
    'Given:\n\n```ts\nconst { key } = request;\n```',
    '**Ensures**: `unchanged(request, cache)`',
    'a promise is not awaited',
    '### Batch in `move`',
    'filled in after `new`',
  ])
    expect(stdout).toContain(words);
});
