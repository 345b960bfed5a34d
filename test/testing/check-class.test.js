import fc from 'fast-check';
import { makeAutoObservable } from 'mobx';
import { describe, expect, test, vi } from 'vitest';
import { checkClass } from '../../src/testing/index.ts';
import { failureOf, load } from './load.js';

const source = `
  export class Counter {
    #count = 0;
    static { contract.class(this, { doubleCheck: (self) => self.#count >= 0 && self.#count <= 3 }); }
    constructor(start = 0) { this.#count = start; }
    increment() { this.#count++; }
    decrement() { contract({ pre: () => this.#count > 0 }); this.#count--; }
    carefully() { contract({ pre: () => this.#count < 3 }); this.#count++; }
    jump = () => { this.#count += 2; };
    drop() { this.decrement(); }
    never() { contract({ pre: () => this.#count > 3 }); }
    async later() { await null; this.#count += 2; }
    addAll(items) { while (items.length) this.#count += items.pop(); }
    get count() { return this.#count; }
    set count(n) { this.#count = n; }
    [Symbol.for('reset')]() { this.#count = -1; }
  }
`;

describe.each(['enforce', 'observe'])('in %s mode', (mode) => {
  const { Counter } = load(source, { mode });
  const check = (methods, options) => checkClass(() => new Counter(), methods, options);
  const sequenceOf = async (methods, options) => {
    const { message } = await failureOf(check(methods, options));
    return message.split('\nContractViolation')[0].split('\n  ').slice(1);
  };

  test('leaves out the calls that fail their own pre, and goes on', async () => {
    await expect(
      check({ carefully: [], decrement: [], count: [] }, { numRuns: 20 }),
    ).resolves.toBeUndefined();
  });

  test('reports the shortest sequence, with the violation and the seed', async () => {
    const methods = { increment: [], decrement: [] };
    const error = await failureOf(check(methods));
    expect(error.counterexample).toEqual(Array(4).fill({ method: 'increment', args: [] }));
    expect(error.cause).toMatchObject({ kind: 'doubleCheck', phase: 'exit' });
    expect(error.message).toMatch(
      /^Counter failed .*\n( {2}increment\(\)\n){4}ContractViolation: doubleCheck/,
    );
    expect((await failureOf(check(methods, { seed: error.seed }))).message).toBe(error.message);
  });

  test('finds a shorter way that takes other methods', async () => {
    for (let seed = 0; seed < 10; seed++) {
      expect(await sequenceOf({ increment: [], jump: [] }, { seed })).toEqual(['jump()', 'jump()']);
    }
  });

  test.each([
    ['a pre that a method breaks itself', { drop: [] }, ['drop()']],
    ['async methods', { later: [], decrement: [] }, ['later()', 'later()']],
    ['a setter', { count: [fc.nat()] }, ['count = 4']],
    ['a symbol', { [Symbol.for('reset')]: [] }, ['Symbol(reset)()']],
    ['a mutated argument', { addAll: [fc.array(fc.nat(), { minLength: 1, maxLength: 1 })] }, ['addAll([4])']],
  ])('reports %s', async (_, methods, sequence) => {
    expect(await sequenceOf(methods)).toEqual(sequence);
  });

  test('fails if the object is broken from the start', async () => {
    const error = await failureOf(checkClass(async () => new Counter(9), { count: [] }));
    expect(error.message).toContain('failed before any call');
    expect(error.cause.kind).toBe('doubleCheck');
  });

  test('fails if one method is hardly ever accepted', async () => {
    const error = await failureOf(check({ carefully: [], decrement: [], never: [] }, { numRuns: 20 }));
    expect(error.code).toBe('too-many-discards');
    expect(error.message).toContain('The precondition of never');
  });

  test('makes no sequence longer than maxCalls', async () => {
    await expect(check({ increment: [] }, { maxCalls: 3 })).resolves.toBeUndefined();
  });
});

const { Counter } = load(source);
const create = () => new Counter();

test.each([
  [[Counter, { increment: [] }], 'such as () => new Stack(), not the class'],
  [[create(), { increment: [] }], 'must be a function'],
  [[() => {}, { increment: [] }], 'must return an object, not undefined'],
  [[create, {}], 'needs the methods to call'],
  [[create], 'needs the methods to call'],
  [[create, { incremnet: [] }], 'Counter has no method or getter called incremnet'],
  [[create, { addAll: fc.nat() }], 'for addAll, needs an array'],
  [[create, { increment: [] }, { maxCalls: 0 }], 'maxCalls must be'],
])('explains a wrong call (%#)', async (args, explanation) => {
  const error = await failureOf(checkClass(...args));
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toContain(explanation);
});

describe.each([
  ['MobX', (store) => makeAutoObservable(store)],
  ['a spy', (store) => (['add', 'down', 'relay'].forEach((name) => vi.spyOn(store, name)), store)],
])('a method that %s has wrapped', (_, wrap) => {
  const { Store } = load(`export class Store {
    total = 0;
    add(n) { contract({ pre: () => n > 0 }); this.total += n; }
    down(n) { contract({ pre: () => n > 0 }); this.down(n - 1); }
    relay(n) { this.add(n); }
  }`);
  const check = (methods) =>
    checkClass(() => wrap(new Store()), methods, { numRuns: 5, maxCalls: 10, seed: 1 });

  test('is discarded by its own pre', async () => {
    await expect(check({ add: [fc.integer({ min: -3, max: 3 })] })).resolves.toBeUndefined();
  });

  test.each([
    ['down', 1],
    ['relay', 0],
  ])('fails by a pre further in: %s', async (method, n) => {
    const error = await failureOf(check({ [method]: [fc.constant(n)] }));
    expect(error).toMatchObject({ code: 'counterexample', cause: { kind: 'pre' } });
  });
});
