import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { setViolationHandler } from '../../src/runtime/index.ts';
import { CheckError, checkContract } from '../../src/testing/index.ts';
import { failureOf, load } from './load.js';

const source = `
  export function root(n) {
    contract({ pre: () => n >= 0, post: (r) => r >= 0 });
    return Math.sqrt(n);
  }
  export const capped = (n) => contract({ body: () => n, post: (r) => r < 100 });
  export async function cappedLater(n) {
    contract({ pre: () => n >= 0, post: (r) => r < 100 });
    await new Promise((resolve) => setImmediate(resolve));
    return n;
  }
  export function* upTo(n) {
    contract({ pre: () => n >= 0, onYield: (v) => v < 5 });
    for (let i = 0; i <= n; i++) yield i;
  }
  export async function* upToLater(n) {
    contract({ pre: () => n >= 0, onYield: (v) => v < 5 });
    for (let i = 0; i <= n; i++) yield i;
  }
  export function* forever(n) {
    contract({ onYield: (v) => v === n });
    for (;;) yield n;
  }
  export function swallows(n) {
    try { capped(n); } catch {}
  }
  export function leavesWork(n) {
    contract({ pre: () => n >= 0 });
    (async () => {
      for (let i = 0; i < 30; i++) await null;
      capped(n);
    })().catch(() => {});
  }
  export const exactly = (n) => contract({ pre: () => n === 123456789, body: () => n });
  export function drains(lists, n) {
    contract({ post: () => old(lists.flat().length) < 2 || n < 10 });
    for (const list of lists) list.length = 0;
  }
  export class Purse {
    #coins;
    constructor(coins) { this.#coins = coins; }
    take(n) { return (this.#coins -= n); }
  }
  export const spend = (purse, n) => contract({ body: () => purse.take(n), post: (left) => left > -10 });
`;
const subjects = load(source);
const { root, capped } = subjects;

afterEach(() => setViolationHandler(undefined));

describe.each(['enforce', 'observe'])('in %s mode', (mode) => {
  const code = load(source, { mode });

  test('makes as many accepted calls as asked, and discards the rest', async () => {
    const sqrt = vi.spyOn(Math, 'sqrt');
    await checkContract(code.root, [fc.integer()], { numRuns: 40 });
    const inputs = sqrt.mock.calls.flat();
    sqrt.mockRestore();
    expect(inputs).toHaveLength(40);
    expect(Math.min(...inputs)).toBeGreaterThanOrEqual(0);
  });

  test.each([
    ['capped', 100, 'post'],
    ['cappedLater', 100, 'post'],
    ['swallows', 100, 'post'],
    ['upTo', 5, 'onYield'],
    ['upToLater', 5, 'onYield'],
  ])('shrinks a failure of %s to %i', async (name, smallest, kind) => {
    const error = await failureOf(checkContract(code[name], [fc.integer()]));
    expect(error).toMatchObject({
      code: 'counterexample',
      counterexample: [smallest],
      cause: { kind, mode },
    });
  });
});

test('the error shows the arguments, the violation and a seed that replays it', async () => {
  const error = await failureOf(checkContract(capped, [fc.integer()]));
  expect(error).toBeInstanceOf(CheckError);
  expect(error.message).toContain(
    '\n  capped(100)\nContractViolation: postcondition of capped failed: r < 100',
  );
  expect(error.message).toContain(`{ seed: ${error.seed} }`);
  expect(error.cause.stack.split('\n').at(-1)).toMatch(/at capped /);

  const unshrunk = () =>
    failureOf(checkContract(capped, [fc.integer()], { seed: error.seed, endOnFailure: true }));
  expect((await unshrunk()).counterexample).toEqual((await unshrunk()).counterexample);
  const replayed = await failureOf(checkContract(capped, [fc.integer()], { seed: error.seed }));
  expect(replayed.message).toBe(error.message);
});

test.each([new RangeError('too big'), 'a string', undefined])('fails if %s is thrown', async (thrown) => {
  const error = await failureOf(checkContract((n) => (n > 7 ? Promise.reject(thrown) : root(n)), [fc.nat()]));
  expect(error.counterexample).toEqual([8]);
  expect(error.cause).toBe(thrown);
  expect(error.message).toContain(thrown?.message ?? String(thrown));
});

test('a result of false is a result like any other', async () => {
  const { no } = load('export const no = (n) => contract({ pre: () => n >= 0, body: () => false });');
  await expect(checkContract(no, [fc.nat()])).resolves.toBeUndefined();
});

test('stops reading an endless generator', async () => {
  await expect(checkContract(subjects.forever, [fc.nat()], { numRuns: 3 })).resolves.toBeUndefined();
});

test('notices a violation in work that outlives its call', async () => {
  const error = await failureOf(checkContract(subjects.leavesWork, [fc.constant(500)]));
  expect(error.message).toMatch(/still running.*\n {2}leavesWork\(500\)/);
});

test('fails a call that never settles, given a timeout', async () => {
  const error = await failureOf(checkContract(() => new Promise(() => {}), [fc.constant(1)], { timeout: 5 }));
  expect(error.message).toMatch(/\(1\)\n.*timeout/);
});

test('fails when nearly all input is discarded', async () => {
  const error = await failureOf(checkContract(subjects.exactly, [fc.nat(99)], { numRuns: 5 }));
  expect(error.code).toBe('too-many-discards');
  expect(error.message).toContain('The precondition of exactly discarded 101 of 101 inputs');
});

describe('arguments that the function mutates', () => {
  test('are shrunk and reported as they were generated', async () => {
    const error = await failureOf(checkContract(subjects.drains, [fc.array(fc.array(fc.nat())), fc.nat()]));
    const [lists, n] = error.counterexample;
    expect([lists.flat(), n]).toEqual([[0, 0], 10]);
    expect(error.message).toMatch(/drains\((\[\[0, 0\]\]|\[\[0\], \[0\]\]), 10\)/);
  });

  test('are made anew for each call, private fields and all', async () => {
    const purses = fc.constant(5).map((coins) => new subjects.Purse(coins));
    const error = await failureOf(checkContract(subjects.spend, [purses, fc.nat()]));
    expect(error.message).toContain('spend(Purse {}, 15)');
    expect(error.counterexample[0].take(0)).toBe(5);
  });

  test('are not copies: a constant keeps its identity', async () => {
    const { same } = load('export const same = (a, b) => contract({ body() {}, post: () => a === b });');
    const constant = fc.constant({});
    await expect(checkContract(same, [constant, constant])).resolves.toBeUndefined();
  });
});

test('shows the lines of a generated function as lines', async () => {
  const error = await failureOf(checkContract(() => Promise.reject(new Error()), [fc.func(fc.nat())]));
  expect(error.message).toMatch(/\{\n {4}\S/);
  expect(error.message).not.toContain('\\u000a');
});

test('shows a long argument in full, and control characters as text', async () => {
  const long = [...Array(200).keys(), '\u001b[2J\u009b'];
  const error = await failureOf(
    checkContract(() => Promise.reject(new Error('\u001b[2J')), [fc.constant(long)]),
  );
  expect(error.message).toContain('198,199,"\\u001b[2J\\u009b"]');
  expect(error.message).not.toContain('\u001b');
});

describe('the violation handler', () => {
  test('is kept from seeing the search, and then restored', async () => {
    const handler = vi.fn();
    const { stackTraceLimit } = Error;
    setViolationHandler(handler);
    await checkContract(root, [fc.integer()]);
    await failureOf(checkContract(capped, [fc.integer()]));
    expect(handler).not.toHaveBeenCalled();
    expect(setViolationHandler(undefined)).toBe(handler);
    expect(Error.stackTraceLimit).toBe(stackTraceLimit);
  });

  test('cannot be replaced unnoticed', async () => {
    const hides = (n) => (setViolationHandler(() => {}), subjects.swallows(n));
    expect((await failureOf(checkContract(hides, [fc.nat()]))).message).toContain(
      'setViolationHandler was called',
    );
  });

  test('keeps concurrent checks apart', async () => {
    const outcomes = await Promise.allSettled([
      checkContract(subjects.cappedLater, [fc.integer({ min: -99, max: 99 })]),
      checkContract(subjects.cappedLater, [fc.integer()]),
      checkContract(root, [fc.integer()]),
    ]);
    expect(outcomes.map(({ reason }) => reason?.counterexample)).toEqual([undefined, [100], undefined]);
  });
});

test.each([
  [[undefined, []], 'must be a function, not undefined'],
  [[root, fc.nat()], 'needs an array with one arbitrary for each parameter'],
  [[root, [fc.nat(), 5]], 'item 1 of the array, 5, is not a fast-check arbitrary'],
  [[root, [fc.nat]], 'with its parentheses'],
  [[root, [fc.nat()], { runs: 5 }], 'has no option "runs"'],
  [[root, [fc.nat()], { numRuns: 0 }], 'numRuns must be a whole number, 1 or more'],
  [[root, [fc.nat()], 500], 'must be an object'],
])('explains a wrong call (%#)', async (args, explanation) => {
  await expect(checkContract(...args)).rejects.toThrow(explanation);
});
