// Instrumented code must do what the code did, on the lines where it did.
import { expect, test } from 'vitest';
import { instrument } from '../../src/explore/instrument/instrument.ts';
import { Registry } from '../../src/explore/run/registry.ts';
import { literal } from '../../src/explore/values/literals.ts';
import { stringMatching } from '../../src/explore/values/patterns.ts';
import { Random } from '../../src/explore/values/random.ts';
import { compile, IMPORT, modelOf } from './load.js';

const AWKWARD = `${IMPORT}
enum Level { Low = 1 << 1 }
class Bag extends Set<number> { #own = 1; has(n: number) { return super.has(n) && #own in this; } }
export function run(a: number, b: number) {
  'use strict'
  const [first] = [a]
  contract({ pre: () => [a].every((n) => assert(n < 9)), post: (r: unknown[]) => { if (contract.debug(9)) return false; return r.length > 0 } })
  const seen: unknown[] = []
  const note = <T,>(value: T) => (seen.push(value), value), make = () => ({ a })
  function less() { return(a)/* < */<(b) }
  note(note(a) < note(b) === (a as any) // >
    > b)
  note([less(), make(), first, Level.Low, 'a' in make(), a == ('1' as any), null! >= 0, new Bag([a]).has(1)])
  note([(\`\${a}\`).includes('1'), [a]
    .indexOf(b,), (null as any)?.x.has(1), Object.hasOwn(make(), 'a'), /1/g.test(String(a)), 'ab'.repeat(a)])
  outer: for (const x of [1, 2]) for (;;) if (x === a) continue outer; else break
  do note('once'); while (a > 5); for (const x of [a]) contract.loop({ invariant: () => { const own = new Map([[0, { x: a }]]); own.get(0)!.x++; } })
  for (let i = 0; i < b; i++) {
    contract.loop({ variant: () => b - i })
    switch ((i, a)) { case note(1): note('one'); default: note(i ? 'later' : 'first') }
  }
  try { if (a !== b) throw(new Error('thrown')) } catch (error) { note(String(error)) }
  assert(a !== 3, 'three')
  return seen
}`;

test('results, the order of effects, and the lines of violations are as they were', () => {
  Registry.install();
  const [plain, probed] = [AWKWARD, instrument(modelOf(AWKWARD))].map((source) => compile(source)().run);
  for (const args of [
    [1, 2],
    [2, 2],
    [0, 0],
  ])
    expect(probed(...args)).toEqual(plain(...args));
  for (const [a, line] of [
    [3, 23],
    [9, 7],
  ])
    for (const run of [plain, probed])
      expect(() => run(a, 0)).toThrow(
        expect.objectContaining({ location: expect.objectContaining({ line }) }),
      );
});

test.each([
  /^(\d{1,3}\.){3}\d{1,3}$/,
  /^#(?:[0-9a-f]{3}){1,2}$/i,
  /^(?<q>['"])[^'"]*\k<q>$/,
  /^\p{Lu}[а-я]+\s\S\W$/u,
  /^[\w.+-]+@\w+\.(com|org)$/g,
])('strings are made to match %s', (pattern) => {
  const random = new Random(1);
  const made = Array.from({ length: 100 }, () => stringMatching(pattern, random));
  expect(made.filter((text) => text.search(pattern) < 0)).toEqual([]);
  expect(new Set(made).size).toBeGreaterThan(30);
});

test.each([-0, NaN, -Infinity, 10n, `it's "\\"`, '\u001b[2J\u2028\u202e\n', '😀'])(
  '%o is printed as code that gives it',
  (value) => {
    expect(new Function(`return ${literal(value)}`)()).toBe(value);
    expect(literal(value)).not.toMatch(/[\p{Cc}\p{Cf}\p{Zl}]/u);
  },
);
