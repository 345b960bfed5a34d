import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkClass } from '../../src/testing/index.ts';
import { failureOf, load } from './load.js';

const source = `
  export const made = [];
  export class Tank {
    level = 0;
    static { contract.class(this, { doubleCheck: (self) => self.level <= self.size }); }
    constructor(size) { contract({ pre: () => size > 0 }); this.size = size; made.push(size); }
    topUp() { this.level = this.size; }
    pour() { contract({ pre: () => this.level === 0 }); this.level += 3; }
  }
  export class Heir extends Tank {}
  export class MarkedHeir extends Tank { static { contract.class(this); } }
  export class Halved extends Tank { static { contract.class(this); } constructor(size) { super(size >> 1); } }
  export class Owner { constructor(size) { this.tank = new Tank(size); } topUp() { this.tank.topUp(); } }
`;
const sizes = [fc.integer({ min: -9, max: 9 })];
const FEW = { numRuns: 20, maxCalls: 3 };

describe.each([{}, { mode: 'observe' }, { untrack: { from: 'signals', name: 'untrack' } }])(
  'with the options %j',
  (options) => {
    const { made, Tank, Heir, MarkedHeir, Halved, Owner } = load(source, options);

    test.each([
      ['a class', [Tank, sizes, { topUp: [] }]],
      ['a class, among the methods', [Tank, { constructor: sizes, topUp: [] }]],
      ['a function that calls new', [(size) => new Tank(size), sizes, { topUp: [] }]],
      ['an async function that calls new', [async (size) => new Tank(size), sizes, { topUp: [] }]],
      ['a subclass with no constructor', [Heir, sizes, { topUp: [] }]],
      ['a marked subclass with no constructor', [MarkedHeir, sizes, { topUp: [] }]],
    ])("discards what fails the constructor's pre: %s", async (_, args) => {
      made.length = 0;
      await checkClass(...args, FEW);
      expect(made).toHaveLength(FEW.numRuns);
      expect(Math.min(...made)).toBeGreaterThan(0);
    });

    test.each([
      ['in super()', Halved],
      ['in another object', Owner],
      ['in another object, under a function', (size) => new Owner(size)],
    ])('fails on a pre that the constructor breaks %s', async (_, create) => {
      const error = await failureOf(checkClass(create, sizes, { topUp: [] }));
      expect(error).toMatchObject({ code: 'counterexample', cause: { kind: 'pre' } });
    });

    test('fails if a function of no arguments breaks the pre', async () => {
      expect((await failureOf(checkClass(() => new Tank(0), { topUp: [] }))).code).toBe('counterexample');
    });
  },
);

const { Tank } = load(source);

test('shrinks and shows the arguments of the constructor', async () => {
  const error = await failureOf(checkClass(Tank, sizes, { topUp: [], pour: [] }, { seed: 1 }));
  expect(error.message).toContain('Tank failed on this sequence of calls:\n  new Tank(1)\n  pour()\n');
  expect(error.counterexample).toEqual([
    { method: 'constructor', args: [1] },
    { method: 'pour', args: [] },
  ]);
});

test('fails if the constructor accepts hardly anything', async () => {
  const error = await failureOf(checkClass(Tank, [fc.constant(0)], { topUp: [] }, { numRuns: 2 }));
  expect(error.code).toBe('too-many-discards');
  expect(error.message).toContain('The precondition of the constructor discarded');
});

test('explains what is no arbitrary', async () => {
  await expect(checkClass(Tank, [5], { topUp: [] })).rejects.toThrow('for the constructor');
});
