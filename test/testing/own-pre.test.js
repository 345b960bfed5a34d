import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkClass, checkContract } from '../../src/testing/index.ts';
import { failureOf, load } from './load.js';

const helpers = `
  function callee(n) { contract({ pre: () => n >= 0 }); }
  async function slowCallee(n) { contract({ pre: async () => (await n) >= 0 }); }
  function* lazyCallee(n) { contract({ pre: () => n >= 0 }); }
`;

// Each accepts exactly the numbers from 0 up.
const own = {
  header: 'function f(n) { contract({ pre: () => n >= 0 }); }',
  block: 'const f = (n) => contract({ pre: () => n >= 0, body: () => n });',
  'block inside an expression': 'const f = (n) => [contract({ pre: () => n >= 0, body() { return n; } })];',
  'assert in a callback':
    'function f(n) { contract({ pre: () => { [n].forEach((m) => assert(m >= 0)); } }); }',
  'async function': 'async function f(n) { contract({ pre: () => n >= 0 }); await n; }',
  'async body': 'const f = (n) => contract({ pre: () => n >= 0, body: async () => await n });',
  'async clause': 'async function f(n) { contract({ pre: async () => (await n) >= 0 }); }',
  'async clause and body':
    'const f = (n) => contract({ pre: async () => (await n) >= 0, body: async () => n });',
  'async clause, recursive':
    'async function f(n) { contract({ pre: async () => (await n) >= 0 }); if (n) return f(n - 1); }',
  generator: 'function* f(n) { contract({ pre: () => n >= 0 }); yield n; }',
  'async generator': 'async function* f(n) { contract({ pre: async () => (await n) >= 0 }); yield n; }',
  recursive: 'function f(n) { contract({ pre: () => n >= 0 }); if (n) f(n - 1); }',
  'bound async clause':
    'async function g(n) { contract({ pre: async () => (await n) >= 0 }); } const f = g.bind(null);',
  'bound generator': 'function* g(n) { contract({ pre: () => n >= 0 }); } const f = g.bind(null);',
  'bound block inside an expression':
    'const g = (n) => [contract({ pre: () => n >= 0, body() { return n; } })], f = g.bind(null);',
  'bound, assert in a callback':
    'function g(n) { contract({ pre: () => { [n].forEach((m) => assert(m >= 0)); } }); } const f = g.bind(null);',
  'bound async clause and body':
    'const g = (n) => contract({ pre: async () => (await n) >= 0, body: async () => n }), f = g.bind(null);',
  'bound method': 'const o = { min: 0, m(n) { contract({ pre: () => n >= this.min }); } }, f = o.m.bind(o);',
};

// Each accepts 0, and then breaks a precondition.
const notOwn = {
  callee: 'function f(n) { contract({ pre: () => n >= 0 }); callee(n - 1); }',
  'callee of a wrapper': 'const f = (n) => callee(n - 1);',
  'callee of the clause': 'function f(n) { contract({ pre: () => { assert(n >= 0); callee(n - 1); } }); }',
  'callee through a built-in': 'const f = (n) => [n - 1].forEach(callee);',
  'callee, caught': 'function f(n) { try { callee(n - 1); } catch {} }',
  'callee after an await': 'async function f(n) { await n; callee(n - 1); }',
  'callee in a then': 'const f = (n) => Promise.resolve(n - 1).then(callee);',
  'async callee, returned': 'async function f(n) { return slowCallee(n - 1); }',
  'async callee of a plain function': 'const f = (n) => slowCallee(n - 1);',
  'generator callee, returned': 'const f = (n) => lazyCallee(n - 1);',
  'local function':
    'function f(n) { const local = (m) => contract({ pre: () => m >= 0, body() {} }); local(n - 1); }',
  'local function, assert in a callback':
    'function f(n) { function local(m) { contract({ pre: () => { [m].forEach((k) => assert(k >= 0)); } }); } local(n - 1); }',
  'local async function':
    'function f(n) { async function local(m) { contract({ pre: async () => (await m) >= 0 }); } return local(n - 1); }',
  'recursion in an async body':
    'const f = (n) => contract({ pre: () => n >= 0, body: async () => f(n - 1) });',
  'recursion in an async body, async clause':
    'const f = (n) => contract({ pre: async () => (await n) >= 0, body: async () => f(n - 1) });',
  recursion: 'function f(n) { contract({ pre: () => n >= 0 }); f(n - 1); }',
  'recursion, assert in a callback':
    'function f(n) { contract({ pre: () => { [n].forEach((m) => assert(m >= 0)); } }); f(n - 1); }',
  'recursion in a then':
    'function f(n) { contract({ pre: () => n >= 0 }); return Promise.resolve(n - 1).then(f); }',
  'recursion after an await':
    'async function f(n) { contract({ pre: () => n >= 0 }); await n; return f(n - 1); }',
  'recursion with an async clause':
    'async function f(n) { contract({ pre: async () => (await n) >= 0 }); return f(n - 1); }',
  'mutual recursion with an async clause':
    'async function f(n) { contract({ pre: async () => (await n) >= 0 }); return g(n); } const g = (n) => f(n - 1);',
  'recursion in a generator': 'function* f(n) { contract({ pre: () => n >= 0 }); yield* f(n - 1); }',
};

const numbers = [fc.integer({ min: -3, max: 3 })];

describe.each([{}, { mode: 'observe' }, { messages: 'location' }, { when: '!globalThis.NO_CHECKS' }])(
  'with the options %j',
  (options) => {
    const compile = (source) => load(`${helpers} ${source}; export { f };`, options).f;

    test.each(Object.entries(own))('its own pre discards: %s', async (_, source) => {
      await expect(checkContract(compile(source), numbers, { numRuns: 10 })).resolves.toBeUndefined();
      const error = await failureOf(checkContract(compile(source), [fc.constant(-1)], { maxSkipsPerRun: 0 }));
      expect(error.code).toBe('too-many-discards');
    });

    test.each(Object.entries(notOwn))('any other pre fails: %s', async (_, source) => {
      const error = await failureOf(checkContract(compile(source), [fc.constant(0)], { numRuns: 1 }));
      expect(error).toMatchObject({ code: 'counterexample', cause: { kind: 'pre' } });
    });

    test('a pre that throws an error fails', async () => {
      const f = compile('function f(n) { contract({ pre: () => n.length > 0 }); }');
      expect((await failureOf(checkContract(f, [fc.constant(null)]))).code).toBe('counterexample');
    });

    describe.each([
      ['', 'pre: () => n >= 0'],
      ['async', 'pre: async () => (await n) >= 0'],
    ])('an inherited %s pre', (async, pre) => {
      const { Heir, Careless } = load(
        `class Base { static { contract.class(this); } ${async} m(n) { contract({ ${pre} }); } }
        export class Heir extends Base { static { contract.class(this); } ${async} m(n) {} }
        export class Careless extends Base { static { contract.class(this); } ${async} m(n) { return super.m(n - 1); } }`,
        options,
      );

      test('discards', async () => {
        await expect(checkClass(() => new Heir(), { m: numbers }, { numRuns: 5 })).resolves.toBeUndefined();
      });

      test('fails in a call to super', async () => {
        const error = await failureOf(checkClass(() => new Careless(), { m: [fc.constant(0)] }));
        expect(error).toMatchObject({ code: 'counterexample', cause: { kind: 'pre' } });
      });
    });
  },
);

test('a recursion deeper than the stack trace fails', async () => {
  const { f } = load(`export ${notOwn.recursion}`);
  expect((await failureOf(checkContract(f, [fc.constant(200)]))).code).toBe('counterexample');
});

test('a wrapper discards with fc.pre', async () => {
  const { f } = load(`export ${own.header}`);
  await expect(checkContract((n) => (fc.pre(n >= 0), f(n)), numbers)).resolves.toBeUndefined();
});

describe('under untrack, whose frames stand between a check and its function', () => {
  const options = { untrack: { from: 'signals', name: 'untrack' } };
  const compile = (source) => load(`${helpers} ${source}; export { f };`, options).f;

  test.each(Object.entries(own))('its own pre discards: %s', async (_, source) => {
    await expect(checkContract(compile(source), numbers, { numRuns: 10 })).resolves.toBeUndefined();
  });

  test.each(Object.entries(notOwn))('any other pre fails: %s', async (_, source) => {
    const error = await failureOf(checkContract(compile(source), [fc.constant(0)], { numRuns: 1 }));
    expect(error).toMatchObject({ code: 'counterexample', cause: { kind: 'pre' } });
  });
});
