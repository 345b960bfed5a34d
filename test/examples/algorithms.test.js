import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plantedBugs } from '../../examples/algorithms/planted-bugs.ts';
import { ContractViolation } from '../../src/runtime/index.ts';
import { checkClass, checkContract } from '../../src/testing/index.ts';
import { evaluate, failureOf } from '../testing/load.js';

const folder = new URL('../../examples/algorithms/', import.meta.url);

function load(name, { withBug = false, options = { debug: 2 } } = {}) {
  const file = fileURLToPath(new URL(name, folder));
  const source = readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
  const { right, wrong } = plantedBugs[name];
  expect(source.split(right)).toHaveLength(2);
  return evaluate(withBug ? source.replace(right, wrong) : source, options, file);
}

// Small numbers make ties and other near misses common.
const small = fc.integer({ min: -5, max: 5 });
const number = fc.oneof(small, fc.double());
const sorted = (item) => fc.array(item).map((items) => items.sort((a, b) => a - b));
const records = sorted(small).map((keys) => keys.map((key) => ({ key })));
const natural = fc.oneof(fc.nat(20), fc.nat(1_000_000));
const letter = fc.constantFrom('a', 'b', 'c', 'd', 'e');
const edges = fc.array(fc.record({ from: letter, to: letter, weight: fc.nat(9) }));

// There is no assertion in these properties: the contracts are the specification.
const properties = {
  'insertion-sort.ts': ({ insertionSort }, options) =>
    checkContract(insertionSort, [fc.array(number)], options),
  'binary-search.ts': ({ binarySearch }, options) =>
    checkContract(binarySearch, [sorted(number), number], options),
  'gcd.ts': ({ gcd }, options) => checkContract(gcd, [natural, natural], options),
  'integer-sqrt.ts': ({ integerSqrt }, options) =>
    checkContract(integerSqrt, [fc.oneof(fc.bigInt(-9n, 99n), fc.bigInt())], options),
  'partition.ts': ({ partition }, options) => checkContract(partition, [fc.array(number)], options),
  'merge.ts': ({ merge }, options) => checkContract(merge, [records, records], options),
  'min-heap.ts': ({ MinHeap }, options) =>
    checkClass(() => new MinHeap(), { push: [number], pop: [], size: [] }, options),
  'lru-cache.ts': ({ LruCache }, options) =>
    checkClass(() => new LruCache(3), { get: [letter], set: [letter, small], keys: [] }, options),
  'dijkstra.ts': ({ dijkstra }, options) => checkContract(dijkstra, [edges, letter], options),
};

// Worked by hand, and run with checks off: a contract and its body could be wrong in the same way.
const knownAnswers = {
  'insertion-sort.ts': ({ insertionSort }) => {
    const items = [12, 3, 5, 3];
    insertionSort(items);
    expect(items).toEqual([3, 3, 5, 12]);
  },
  'binary-search.ts': ({ binarySearch }) =>
    expect([4, 5].map((target) => binarySearch([1, 4, 4, 9], target))).toEqual([1, -1]),
  'gcd.ts': ({ gcd }) => expect([gcd(1071, 462), gcd(0, 7)]).toEqual([21, 7]),
  'integer-sqrt.ts': ({ integerSqrt }) =>
    expect([0n, 24n, 25n, 10n ** 40n].map(integerSqrt)).toEqual([0n, 4n, 5n, 10n ** 20n]),
  'partition.ts': ({ partition }) => {
    const items = [7, 1, 9, 2, 5];
    expect([partition(items), items]).toEqual([2, [1, 2, 5, 7, 9]]);
  },
  'merge.ts': ({ merge }) => {
    const [a, b, c] = [1, 2, 2].map((key, id) => ({ key, id }));
    expect(merge([b], [a, c])).toEqual([a, b, c]);
  },
  'min-heap.ts': ({ MinHeap }) => {
    const heap = new MinHeap();
    for (const item of [5, 1, 4, 2]) heap.push(item);
    expect([heap.pop(), heap.pop(), heap.size]).toEqual([1, 2, 2]);
  },
  'lru-cache.ts': ({ LruCache }) => {
    const cache = new LruCache(2);
    cache.set('a', 1);
    cache.set('b', 2);
    cache.get('a');
    cache.set('c', 3);
    expect([cache.keys(), cache.get('a'), cache.get('b')]).toEqual([['a', 'c'], 1, undefined]);
  },
  'dijkstra.ts': ({ dijkstra }) => {
    const roads = ['ab4', 'ac1', 'cb2', 'da1'].map(([from, to, km]) => ({ from, to, weight: +km }));
    expect(Object.fromEntries(dijkstra(roads, 'a'))).toEqual({ a: 0, b: 3, c: 1 });
  },
};

test('every algorithm has a planted bug', () => {
  const algorithms = readdirSync(folder).filter((name) => /^(?!predicates|planted-bugs).*\.ts$/.test(name));
  expect(Object.keys(plantedBugs).sort()).toEqual(algorithms.sort());
});

describe.each(Object.entries(plantedBugs))('%s', (name, { mistake, caughtBy }) => {
  test('keeps its contracts on random input', async () => {
    await expect(properties[name](load(name), { numRuns: 300 })).resolves.toBeUndefined();
  });

  test('gives known answers with checks off', () => {
    knownAnswers[name](load(name, { options: { mode: 'off' } }));
  });

  test(`its contract catches the bug: ${mistake}`, async () => {
    const { cause } = await failureOf(properties[name](load(name, { withBug: true }), { numRuns: 2000 }));
    expect(cause).toBeInstanceOf(ContractViolation);
    expect(cause).toMatchObject({ kind: caughtBy, blame: 'callee' });
    expect(cause.location.file).toBe('examples/algorithms/' + name);
  });
});

test("only the brute force, at debug level 2, tells Prim's algorithm from Dijkstra's", () => {
  const path = ['ab', 'bc'].map(([from, to]) => ({ from, to, weight: 1 }));
  const run = (debug) => load('dijkstra.ts', { withBug: true, options: { debug } }).dijkstra(path, 'a');
  expect(run(1).get('c')).toBe(1);
  expect(() => run(2)).toThrow('bruteForce');
});
