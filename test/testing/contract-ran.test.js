import fc from 'fast-check';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { checkClass, checkContract } from '../../src/testing/index.ts';
import { failureOf, load } from './load.js';

const source = `
  export function checked(n) { contract({ post: (r) => r === n }); return n; }
  export function asserts(n) { assert(n >= 0); }
  export function assertsRarely(n) { if (n < 0) assert(n === -1); }
  export function neverThrows(n) { contract({ onThrow: () => n < 0 }); }
  export const callsChecked = (n) => checked(n) + 1;
  export function* lazy(n) { contract({ onYield: (v) => v === n }); yield n; }
  export class Guarded {
    n = 0;
    static { contract.class(this, { doubleCheck: (self) => self.n >= 0 }); }
    set(n) { this.n = n; }
    _unchecked(n) { this.n = n; }
  }
  export class Delegating {
    set(n) { this._set(n); }
    _set(n) { contract({ pre: () => n >= 0 }); }
  }
  export class OnlyMarked { static { contract.class(this); } set(n) {} }
  const Settable = contract.interface({ set(n) { contract({ pre: () => n >= 0 }); } });
  export class Implementer { static { contract.class(this, { implements: [Settable] }); } set(n) {} other(n) {} }
`;
const WHEN = { when: 'globalThis.CHECKS' };

const run = (fn) => checkContract(fn, [fc.nat()], { numRuns: 5 });
const runClass = (Class, method = 'set') =>
  checkClass(() => new Class(), { [method]: [fc.nat()] }, { numRuns: 5 });

const surelyChecked = {
  'a function': ({ checked }) => run(checked),
  'a lone assert': ({ asserts }) => run(asserts),
  'a bound function': ({ checked }) => run(checked.bind(null).bind(null)),
  'a wrapper': ({ checked }) => run((n) => checked(n * 2)),
  'a wrapper of a wrapper': (module) => run((n) => [module.callsChecked(n)]),
  'an async wrapper with statements': ({ checked }) =>
    run(async function (n) {
      const doubled = checked(n) * 2;
      if (doubled > 9) return;
      await doubled;
    }),
  'a wrapper that consumes a generator': ({ lazy }) => run((n) => [...lazy(n)]),
  'a wrapper that returns a generator': ({ lazy }) => run((n) => lazy(n)),
  'a call in a branch that is taken': ({ checked }) => run((n) => n >= 0 && checked(n)),
  'a call in a callback': ({ checked }) => run((n) => [n].map(checked)),
  'a wrapper of a contract that has only onThrow': ({ neverThrows }) => run((n) => neverThrows(n)),
  'a wrapper that makes an object': ({ Guarded }) => run((n) => new Guarded().set(n)),
  'a bound method': ({ Guarded }) => {
    const guarded = new Guarded();
    return run(guarded.set.bind(guarded));
  },
  "a class's doubleCheck": ({ Guarded }) => runClass(Guarded),
  'a method that delegates': ({ Delegating }) => runClass(Delegating),
  "an interface's contract": ({ Implementer }) => runClass(Implementer),
};

const neverChecked = {
  'a function that was not compiled': () => run((n) => n),
  'a built-in': () => run(Math.abs),
  'a call in a branch': ({ checked }) => run((n) => n < 0 && checked(n)),
  'a call after a return': ({ checked }) =>
    run((n) => {
      if (n >= 0) return;
      checked(n);
    }),
  'a call in a closure': ({ checked }) => run((n) => () => checked(n)),
  'a mere mention': ({ checked }) => run(() => checked.name),
  'a shadowed name': ({ checked }) =>
    run((n) => {
      void checked;
      {
        const checked = Math.abs;
        checked(n);
      }
    }),
  'a generator that nobody consumes': ({ lazy }) => run((n) => void lazy(n)),
  'a marked class with no contract': ({ OnlyMarked }) => runClass(OnlyMarked),
  'a method that is not public': ({ Guarded }) => runClass(Guarded, '_unchecked'),
  'a method that the interface does not name': ({ Implementer }) => runClass(Implementer, 'other'),
};

afterEach(() => vi.unstubAllGlobals());

async function expectNoContractRan(check) {
  const error = await failureOf(check);
  expect(error.code).toBe('no-contract-ran');
  expect(error.message).toContain('pass that function itself');
}

describe.each(Object.entries(surelyChecked))('%s', (_, check) => {
  test('passes with checks on', async () => {
    await expect(check(load(source))).resolves.toBeUndefined();
  });

  test('fails with checks off', () => expectNoContractRan(check(load(source, { mode: 'off' }))));

  test('follows `when`', async () => {
    vi.stubGlobal('CHECKS', true);
    const module = load(source, WHEN);
    await expect(check(module)).resolves.toBeUndefined();
    vi.stubGlobal('CHECKS', false);
    await expectNoContractRan(check(module));
  });
});

describe.each(Object.entries(neverChecked))('%s', (_, check) => {
  test('proves nothing', () => expectNoContractRan(check(load(source))));

  test('proves nothing under `when`', async () => {
    vi.stubGlobal('CHECKS', true);
    await expectNoContractRan(check(load(source, WHEN)));
  });
});

test('a check after an await counts for its own test alone', async () => {
  const { checked } = load(source);
  const later = (call) => run(async (n) => void call(await n));
  const [checking, idle] = await Promise.allSettled([later(checked), later(Math.abs)]);
  expect([checking.status, idle.reason.code]).toEqual(['fulfilled', 'no-contract-ran']);
});

test('a check in a branch that no input takes is enough', async () => {
  await expect(run(load(source).assertsRarely)).resolves.toBeUndefined();
});

test.each(['a function', 'a lone assert', "a class's doubleCheck", 'a method that delegates'])(
  'code built without counts passes beside code that has them: %s',
  async (name) => {
    load(source);
    await expect(
      surelyChecked[name](load(source, { count: false }, '/built/apart.ts')),
    ).resolves.toBeUndefined();
  },
);

describe('passes with a warning', () => {
  async function expectWarning(check, text) {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    await check();
    expect(warn.mock.calls.join()).toContain(text);
  }

  test.each([
    'a bound function',
    'a wrapper',
    'a wrapper of a wrapper',
    'a wrapper that makes an object',
    'a bound method',
    "an interface's contract",
  ])('around code without counts, beside code that has them: %s', (name) => {
    load(source);
    const module = load(source, { count: false }, '/built/apart.ts');
    return expectWarning(() => surelyChecked[name](module), 'no telling');
  });

  test.each([
    'if (n < 0) assert(n === -1);',
    'if (n < 0) contract({ pre: () => n === -1, body() {} });',
    'if (n < 0) while (n) { contract.loop({ variant: () => -n }); n++; }',
  ])('around a function whose check no input reaches: %s', async (body) => {
    const { rarely } = load(`export function rarely(n) { ${body} }`, {}, '/src/rarely.ts');
    await expectWarning(() => run((n) => rarely(n)), 'no input');
    await expectWarning(() => run(rarely.bind(null)), 'no input');
  });
});

test('with `trace`, a call in a branch counts if it is made', async () => {
  const { checked } = load(source, { trace: true, count: false });
  await expect(run((n) => n >= 0 && checked(n))).resolves.toBeUndefined();
  await expectNoContractRan(run((n) => n < 0 && checked(n)));
});
