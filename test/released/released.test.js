import fs from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, test } from 'vitest';
import { importFile, load, MACRO_IMPORT, runtime } from '../support/project.js';

const outputs = fs.readdirSync(import.meta.dirname).filter((name) => name.endsWith('.mjs'));
afterEach(() => runtime.setViolationHandler(undefined));

/** The kinds of the violations that `run` causes, thrown or observed. */
async function kindsOf(run) {
  const kinds = [];
  runtime.setViolationHandler(({ kind }) => kinds.push(kind));
  try {
    await run();
  } catch (error) {
    if (!kinds.length) throw error;
  }
  return kinds.slice(0, 1);
}

describe.each(outputs)('%s', (name) => {
  const released = () => importFile(path.join(import.meta.dirname, name));

  test('functions, loops and generators', async () => {
    const { half, countDown, positives, positivesLater } = await released();
    const cases = [
      [() => half(2)],
      [() => half(-2), 'pre'],
      [() => half(3), 'post'],
      [() => half(4), 'onThrow'],
      [() => half(6), 'assert'],
      [() => countDown([2, 1])],
      [() => countDown([1, 1]), 'loop.variant'],
      [() => [...positives([1, 0])], 'onYield'],
      [() => positivesLater([0]).next(), 'onYield'],
    ];
    for (const [run, ...kinds] of cases) expect(await kindsOf(run)).toEqual(kinds);
  });

  test("its classes as the base, and as the subclass, of today's", async () => {
    const { marked, Named } = await released();
    const { Base, subclass } = await load(`${MACRO_IMPORT}
      export class Base { static { contract.class(this, { doubleCheck: (self) => self.level !== 7 }); } }
      export const subclass = (Parent, Named) => class extends Parent {
        static { contract.class(this, { implements: [Named] }); }
        add([n]) { this.level += n === 5 ? -1 : n; }
        async name() { return ''; }
      };`);
    const Tank = marked(Base);
    const Sub = subclass(Tank, Named);
    const cases = [
      [() => new Sub().add([1])],
      [() => new Sub().add([0]), 'pre'],
      [() => new Sub().add([5]), 'post'],
      [() => new Sub().add([11]), 'doubleCheck'],
      [() => new Sub().name(), 'post'],
      [() => new Tank().add([7]), 'doubleCheck'],
    ];
    for (const [run, ...kinds] of cases) expect(await kindsOf(run)).toEqual(kinds);
  });
});
