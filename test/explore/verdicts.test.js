// What is a bug, what is discarded, and what has not been tested.
import { describe, expect, test } from 'vitest';
import { search, verdicts } from './load.js';

describe('pre', () => {
  test("only the target's own discards an input", async () => {
    expect(
      await verdicts(`
        function root(n: number) { contract({ pre: () => n >= 0 }); return Math.sqrt(n); }
        function caller(n: number) { contract({ post: () => true }); return root(n); }
        function down(n: number): number { contract({ pre: () => n >= 0 && n < 9 }); return n ? down(n - 2) : 0; }
        const block = (n: number) => contract({ pre: () => assert(n > 0), body: () => root(n) });
        function late(n: number) { const half = n / 2; root(half * half); return contract({ pre: () => half > 1, body: () => half }); }
        function early(n: number) { root(n); return contract({ pre: () => n >= 0, body: () => n }); }
        function validated(text: string) { contract({ pre: () => { JSON.parse(text); } }); return JSON.parse(text); }
        async function awaited(n: number) { contract({ pre: async () => (await n) > 0 }); return root(n); }
        function observed(n: number) { contract({ mode: 'observe', pre: () => n > 0 }); return root(n); }
      `),
    ).toEqual({
      ...{ root: 'passed', caller: 'caller(-1)', down: 'down(1)', block: 'passed', late: 'passed' },
      ...{ early: 'early(-1)', validated: 'passed', awaited: 'passed', observed: 'passed' },
    });
  });

  test('in classes: inherited, widened, and that of another object with a method of the same name', async () => {
    expect(
      await verdicts(`
        class Base {
          static { contract.class(this); }
          constructor(size: number) { contract({ pre: () => size > 0 }); }
          add(n: number) { contract({ pre: () => n > 0 }); }
        }
        class Same extends Base { static { contract.class(this); } add(n: number) { super.add(n); } }
        class Wider extends Base {
          static { contract.class(this); }
          add(n: number) { contract({ pre: () => n === -5 }); assert(n > 0); }
        }
        class Holder { #inner = new Base(1); add(n: number) { contract({ pre: () => n >= 0 }); this.#inner.add(n); } }
        interface Sink { put(n: number): void }
        const Sink = contract.interface<Sink>({ put(n) { contract({ pre: () => n > 0 }); } });
        class Log { static { contract.class(this, { implements: [Sink] }); } put(n: number) { assert(n > 0); } }
      `),
    ).toEqual({
      Base: 'passed',
      Same: 'passed',
      Wider: 'const wider = new Wider(1); wider.add(-5)',
      Holder: 'const holder = new Holder(); holder.add(0)',
      Log: 'passed',
    });
  });
});

test('an error is a bug unless the target says that it may throw, and then it is counted', async () => {
  const results = await search(`
    function fail(): never { throw new Error('no'); }
    function own(n: number) { assert(n === n); if (n < 0) throw new RangeError('negative'); }
    /** @throws if n is negative */
    export function tagged(n: number) { assert(n === n); if (n < 0) fail(); }
    function handled(n: number) { contract({ onThrow: () => true }); if (n < 0) fail(); }
    function rejects(n: number) { assert(n === n); return n < 0 ? Promise.reject(new Error('no')) : 1; }
    function helper(n: number) { assert(n === n); if (n < 0) fail(); }
    function passedOn(n: number) { assert(n === n); try { if (n < 0) fail(); } catch (error) { throw error; } }
    function slip(items: string[]) { assert(items !== null); if (items.length > 9) throw new Error(); return items[0].length; }
    function caught(n: number) { try { assert(n !== 2); } catch {} }
  `);
  const { own, tagged, handled, rejects, helper, passedOn, slip, caught } = results;
  expect([own, tagged, handled, rejects].map(({ status, thrown }) => [status, Object.keys(thrown)])).toEqual([
    ['passed', ['RangeError']],
    ...Array(3).fill(['passed', ['Error']]),
  ]);
  expect([helper, passedOn, slip, caught].map(({ call }) => call)).toEqual([
    'helper(-1)',
    'passedOn(-1)',
    'slip([])',
    'caught(2)',
  ]);
  expect(slip.bug).toMatchObject({ kind: 'error', message: expect.stringMatching(/^TypeError/) });
  expect(caught.bug).toMatchObject({
    isSwallowed: true,
    violation: { kind: 'assert', condition: 'n !== 2' },
  });
});

test('nothing passes by accident', async () => {
  const results = await search(`
    interface Mailer { send(): void }
    function never(n: number) { contract({ pre: () => n !== n }); }
    function off(n: number) { contract({ mode: 'off', pre: () => n > 0 }); }
    function unfinished(n: number) { assert(n === n); throw new Error('to do'); }
    function send(mailer: Mailer) { assert(mailer !== null); }
    function untyped(n) { assert(n > 0); }
    function partly(n: number) { contract({ pre: () => n > 0, post: () => true }); if (n < 0) assert(false); }
    class Outbox { add(n: number) { assert(n === n); } flush(to: Mailer) {} close() { contract({ pre: () => false }); } }
  `);
  expect(Object.values(results).map(({ status, reason }) => reason ?? status)).toEqual([
    expect.stringMatching(/^all 1,5\d\d inputs were refused by `pre`$/),
    'none of its conditions ran',
    'it threw on every input',
    'no way to make a `Mailer`',
    '`n` has no type. Add one',
    'passed',
    'passed',
  ]);
  expect(results.partly).toMatchObject({
    conditions: { reached: 2, total: 3 },
    branches: { reached: 1, total: 2 },
  });
  expect(results.Outbox.notes).toEqual([
    'flush was not tested: no way to make a `Mailer`',
    'close was not tested: `pre` refused every call',
  ]);
});

test('an endless loop is slow, and a loop that is long on large input is not', async () => {
  const { endless, long, grid, bottomless } = await search(
    `
    function endless(n: number) { contract({ pre: () => n > 0 && n < 9 }); while (n !== 0) n -= 2; }
    function long(n: number) { assert(n === n); for (let i = 0; i < n; i++); }
    function grid(n: number) { contract({ pre: () => Number.isInteger(n) && n > 0 }); return new Array(n * n).fill(0); }
    function bottomless(n: number): number { contract({ pre: () => n > -99 || n < 0 }); return n === 0 ? 0 : 1 + bottomless(n); }
  `,
    { mostInputs: 300 },
  );
  expect(endless).toMatchObject({ status: 'slow', call: 'endless(1)' });
  expect([long.status, grid.status]).toEqual(['passed', 'passed']);
  expect(grid.notes).toEqual([expect.stringMatching(/too large to run to the end/)]);
  expect(bottomless).toMatchObject({ status: 'failed', call: 'bottomless(1)' });
});

test('NaN and its like are tried only when asked for, and marked', async () => {
  const code = `
    function abs(n: number) { contract({ post: (r: number) => r >= 0 }); return n < 0 ? -n : n; }
    function grows(a: number, b: number) { contract({ pre: () => b > 0, post: (r: number) => r > a }); return a + b; }
    function plain(n: number) { assert(n !== 3); }`;
  expect(await verdicts(code)).toEqual({ abs: 'passed', grows: 'passed', plain: 'plain(3)' });
  const { abs, grows, plain } = await search(code, { extreme: true });
  expect([abs.call, abs.bug.isExtreme, grows.bug.isExtreme, plain.bug.isExtreme]).toEqual([
    'abs(NaN)',
    true,
    true,
    false,
  ]);
});

test('correct code gets callbacks that it can rely on, and may mutate its input', async () => {
  const results = await verdicts(`
    function keep<T>(items: T[], test: (item: T) => boolean) { contract({ post: (r: T[]) => r.every((x) => test(x)) }); return items.filter(test); }
    function sort<T>(items: T[], compare: (a: T, b: T) => number) {
      contract({ post: () => items.every((x, i) => !i || compare(items[i - 1], x) <= 0) });
      items.sort(compare);
    }
    function pick(items: string[], random: () => number) { contract({ pre: () => items.length > 0, post: (r: string) => items.includes(r) }); return items[Math.floor(random() * items.length)]; }
    class Counter {
      #count = 0;
      async add(n: number) { contract({ post: () => this.#count === old(this.#count) + n }); await null; this.#count += n; }
    }
  `);
  expect(results).toEqual({ keep: 'passed', sort: 'passed', pick: 'passed', Counter: 'passed' });
});

test('the clock, timers and chance are put back', async () => {
  const globals = () => [
    setTimeout,
    clearInterval,
    Date,
    Date.prototype.constructor,
    Math.random,
    performance.now,
    Error.stackTraceLimit,
  ];
  const before = globals();
  const { nap } = await search(
    `async function nap() {
    const start = Date.now();
    await new Promise((resolve) => setTimeout(resolve, 3_600_000));
    assert(+new Date() - start === 3_600_000);
  }`,
    { mostInputs: 20 },
  );
  expect(nap.status).toBe('passed');
  expect(globals()).toEqual(before);
});

test('simulated time does all that real time does', async () => {
  expect(
    await verdicts(
      `
    const [loadedAt, loadedOn, now, kinds] = [performance.now(), Date.now(), Date.now, [Date]];
    function uptime() { assert(performance.now() >= loadedAt && Date.now() >= loadedOn); }
    function isDate(date: Date) { assert(date.constructor === Date && kinds.includes(Date)); }
    async function refreshed() {
      const start = now();
      let timer: any;
      const fired = new Promise((resolve) => (timer = setTimeout(resolve, 10)));
      setTimeout(() => timer.refresh(), 4);
      clearTimeout(+setTimeout(() => assert(false), 1));
      await fired;
      assert(now() - start === 14 && timer.hasRef());
    }`,
      { mostInputs: 20 },
    ),
  ).toEqual({ uptime: 'passed', isDate: 'passed', refreshed: 'passed' });
});

const FEW = { mostInputs: 150 };

test('a tag on an overload, and a rejection under any name, say that a target may throw', async () => {
  expect(
    await verdicts(
      `
    /** @throws if it is not JSON */
    function parse(text: string): unknown;
    function parse(text: string) { assert(text === text); return JSON.parse(text); }
    function rejects(n: number) { assert(n === n); return new Promise((yes, no) => (n > 0 ? yes(n) : no(new Error()))); }`,
      FEW,
    ),
  ).toEqual({ parse: 'passed', rejects: 'passed' });
});

test('a callback makes a new object for other arguments', async () => {
  const code = 'function rows(make: (index: number) => number[]) { assert(make(0) !== make(1)); }';
  expect(await verdicts(code, FEW)).toEqual({ rows: 'passed' });
});

test('inherited conditions are counted, and a class that shows nothing has not passed', async () => {
  const {
    Heir,
    Log,
    Bare,
    Library,
    Unfinished,
    'Bare.prototype.add': added,
  } = await search(
    `
    abstract class Base { static { contract.class(this); } add(n: number) { contract({ pre: () => n > 0, post: () => true }); } }
    class Heir extends Base { static { contract.class(this); } add(n: number) {} }
    const Sink = contract.interface<any>({ put(n: number) { contract({ pre: () => n > 0 }); } });
    class Log { static { contract.class(this, { implements: [Sink] }); } put(n: number) {} }
    class Bare { static { contract.class(this); } put(n: number) {} }
    class Library extends Map { static { contract.class(this); } }
    class Unfinished { put(n: number) { assert(n === n); throw new Error('to do'); } }
    Bare.prototype.add = function (n: number) { assert(n > 0); };`,
    FEW,
  );
  expect([Heir.conditions, Log.conditions]).toEqual([
    { reached: 2, total: 2 },
    { reached: 1, total: 1 },
  ]);
  expect([Bare.reason, Unfinished.reason, added.status]).toEqual([
    'it has no conditions',
    'it threw on every input',
    'untested',
  ]);
  expect(Library).toMatchObject({ status: 'passed', notes: [expect.stringContaining('cannot be counted')] });
});

test("the search runs none of the target's code by itself", async () => {
  expect(
    await verdicts(
      `
      class Range {
        #from = 0;
        #to = 0;
        static { contract.class(this, { doubleCheck: (self) => self.#from <= self.#to }); }
        move(by: number, mayGoOn: (range: unknown) => boolean) { this.#from += by; mayGoOn(this); this.#to += by; }
        toJSON() { return [this.#from, this.#to]; }
      }
      function lazy(wants: (row: { id: number }) => boolean) {
        let reads = 0;
        wants({ get id() { return ++reads; } });
        assert(reads === 0);
      }
      function listed(key: string) { assert(![Object.create(null)].includes(key)); }`,
      { mostInputs: 400 },
    ),
  ).toEqual({ Range: 'passed', lazy: 'passed', listed: 'passed' });
});

test('a pre that wants a vast length is not met, and stalls nothing', async () => {
  const source = 'function vast(text: string) { contract({ pre: () => text.length >= 1e9 }); }';
  expect(await verdicts(source, { mostInputs: 100 })).toEqual({ vast: 'untested' });
});

test('a callback tells collections apart, and does not tell -0 from 0', async () => {
  const { best, mirrored } = await verdicts(
    `
    function best(a: Set<number>, b: Set<number>, score: (s: Set<number>) => number) { assert(score(a) >= score(b)); }
    function mirrored(n: number, f: (n: number) => number) { assert(f(-n) === f(0 - n)); }`,
    { mostInputs: 300 },
  );
  expect(mirrored).toBe('passed');
  const holds = new Function('best', `return ${best}`)((a, b, score) => score(a) >= score(b));
  expect(holds).toBe(false);
});

test('a bigint gets as large as those in the code', async () => {
  const source = `function ether(wei: bigint) { contract({ pre: () => wei >= 10n ** 18n }); assert(wei / 10n ** 18n > 1n); }`;
  expect(await verdicts(source, { mostInputs: 300 })).toEqual({ ether: 'ether(1000000000000000000n)' });
});
