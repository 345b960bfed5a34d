// `unchanged(value)` beside what people write without it: a deep copy before the body, and a deep comparison after.
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { bestTimes, ours, printTable, ratio, transform, writeModule } from './tools.ts';

type Checked = (value: unknown, body: () => void) => void;

const ROUNDS = 30;
const SOURCE = `
  import { contract, unchanged } from 'contract.macro';
  export function checked(value, body) { contract({ post: () => unchanged(value) }); body(); }
`;

const byHand: Checked = (value, body) => {
  const before = structuredClone(value);
  body();
  if (!isDeepStrictEqual(before, value)) throw new Error('changed');
};

const times = <T>(length: number, make: (index: number) => T): T[] =>
  Array.from({ length }, (_, index) => make(index));
const order = (lines: number): object => ({
  placed: new Date(0),
  customer: { name: 'Ada', tags: new Set(['new']) },
  lines: times(lines, (id) => ({ id, sku: `sku-${id}`, qty: 1 + (id % 5), price: id / 4 })),
});
const tree = (depth: number): object | null =>
  depth ? { depth, left: tree(depth - 1), right: tree(depth - 1) } : null;

/** Each with the number of calls in a round. */
const VALUES: [title: string, value: object, calls: number][] = [
  ['an object with two fields', { x: 1, y: 2 }, 2000],
  ['an order of 10 lines', order(10), 200],
  ['an order of 1,000 lines', order(1000), 3],
  ['a tree of 4,095 nodes', tree(12)!, 1],
  ['an array of 10,000 numbers', times(10_000, (index) => index / 3), 5],
  ['a Map of 1,000 records', new Map(times(1000, (id) => [`key-${id}`, { id, seen: true }])), 3],
  ['a Set of 10,000 strings', new Set(times(10_000, String)), 2],
  ['a Float64Array of 100,000', new Float64Array(100_000).fill(0.5), 5],
];

export async function benchUnchanged(): Promise<void> {
  const file = writeModule('unchanged', transform(SOURCE, [ours()]));
  const { checked } = (await import(pathToFileURL(file).href)) as { checked: Checked };
  const contenders = [byHand, checked];
  const rows = VALUES.map(([title, value, calls]) => {
    const runs = contenders.map((check) => () => times(calls, () => check(value, () => {})));
    const [theirs, mine] = bestTimes(runs, ROUNDS) as [number, number];
    return [title, ((theirs * 1000) / calls).toFixed(1) + ' µs', ratio(mine / theirs)];
  });
  // Last, as a failure would undo what V8 has optimised.
  const list: number[] = [];
  for (const check of contenders) assert.throws(() => check(list, () => list.push(1)), /changed/);
  printTable(['Per call', 'structuredClone and isDeepStrictEqual', 'unchanged'], rows);
}
