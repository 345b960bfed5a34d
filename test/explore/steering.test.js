// Bugs that chance alone would hardly meet, and that each take one kind of steering.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { compile, IMPORT, search, verdicts } from './load.js';

const ENOUGH = { mostInputs: 60_000 };

test('comparisons, in the body and in pre', async () => {
  expect(
    await verdicts(
      `
      function equation(n: number) { contract({ pre: () => Number.isInteger(n) }); assert(n * 7 - 12 !== 86_403); }
      function pair(a: number, b: number) { if (a + b === 700) assert(a - b !== 120); }
      function route(path: string) { const [a, b] = path.split('/'); if (a === 'users') assert(b !== 'me'); }
      function choose(verb: string) { switch (verb.toString()) { case 'PATCH': assert(false); } }
      function code(text: string) { contract({ pre: () => /^[A-C]{2}-\\d{3}$/.test(text) }); assert(Number(text.slice(3)) !== 417); }
      function sorted(items: number[]) {
        contract({ pre: [() => items.length >= 12, () => items.every((x, i) => !i || items[i - 1] <= x)] });
        assert(false);
      }
      function keyed(map: Map<string, true>, key: string) { contract({ pre: () => map.has(key) }); assert(key.length !== 30); }
    `,
      ENOUGH,
    ),
  ).toEqual({
    equation: 'equation(12345)',
    pair: 'pair(410, 290)',
    route: "route('users/me')",
    choose: "choose('PATCH')",
    code: "code('AA-417')",
    sorted: `sorted([${Array(12).fill(0).join(', ')}])`,
    keyed: `keyed(new Map([['${'a'.repeat(30)}', true]]), '${'a'.repeat(30)}')`,
  });
});

test('state: in an object, between calls that overlap, over time, and in the module', async () => {
  const code = `
    export class Door {
      #step = 0;
      knock(times: number) { this.#step = this.#step === 0 && times === 3 ? 1 : 0; }
      set word(text: string) { this.#step = this.#step === 1 && text === 'sesame' ? 2 : 0; }
      get open() { assert(this.#step !== 2); return false; }
    }
    export class Ticket {
      #left = 1;
      async take() { if (!this.#left) return; await null; this.#left--; assert(this.#left >= 0); }
    }
    export class Session { #start = Date.now(); use() { assert(Date.now() - this.#start < 5); } }
    const sums = new Map<string, number>();
    export function sum(a: 1 | 11, b: 2 | 12) {
      contract({ post: (r: number) => r === a * 2 + b });
      if (!sums.has('' + a + b)) sums.set('' + a + b, a * 2 + b);
      return sums.get('' + a + b)!;
    }`;
  const results = await search(code, ENOUGH);
  expect(Object.values(results).map(({ call }) => call)).toEqual([
    "const door = new Door(); door.knock(3); door.word = 'sesame'; door.open",
    'const ticket = new Ticket(); const call1 = ticket.take(); await Promise.all([call1, ticket.take()])',
    'const session = new Session(); await new Promise((resolve) => setTimeout(resolve, 5)); session.use()',
    expect.stringMatching(/^(sum\(1, 12\); sum\(11, 2\)|sum\(11, 2\); sum\(1, 12\))$/),
  ]);
  expect(results.Ticket.bug.isRace).toBe(true);
});

test('each kind of type, read from its annotation, and each find fails when it is pasted', async () => {
  const sample = (name) =>
    fs.readFileSync(new URL(`samples/${name}.txt`, import.meta.url), 'utf8').replace(/^import .*/gm, '');
  const code = sample('money') + sample('types') + 'export { Box, hidden };';
  const results = Object.values(await search(code, { mostInputs: 10_000 }));
  const without = results.filter(({ status }) => status !== 'failed').map(({ name }) => name);
  // Only the checker knows static factories.
  expect(without).toEqual(['Money', 'instances', 'sendInvoice', 'branded', 'api']);

  const { default: defaultExport, ...named } = compile(IMPORT + code)();
  const scope = { defaultExport, ...named };
  for (const { call, bug } of results.filter(({ bug }) => bug)) {
    const pasted = new Function(...Object.keys(scope), `return (async () => { ${call} })()`);
    await expect(pasted(...Object.values(scope)), call).rejects.toMatchObject({
      condition: bug.violation.condition,
    });
  }
});

test('an object that pre wants to find in a list, and a class with no name', async () => {
  const { remove, default: anonymous } = await verdicts(`
    function remove(items: { id: number }[], item: { id: number }) {
      contract({ pre: () => items.includes(item), post: () => !items.includes(item) });
      items.splice(items.findIndex(({ id }) => id === item.id), 1);
    }
    export default class { add(n: number) { assert(n !== 5); } }`);
  expect(remove).toMatch(
    /^const shared1 = (\{ id: [\d.-]+ \}); remove\(\[(\1|shared1), shared1\], shared1\)$/,
  );
  expect(anonymous).toBe('const object = new defaultExport(); object.add(5)');
});

test('a seed repeats its search', async () => {
  const code =
    'function f(items: number[], text: string) { contract({ pre: () => items.length > text.length }); }';
  const accepted = async (seed) => (await search(code, { seed })).f.accepted;
  expect(await accepted(5)).toBe(await accepted(5));
  expect(await accepted(5)).not.toBe(await accepted(6));
});
