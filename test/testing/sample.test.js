import fc from 'fast-check';
import { expect, test } from 'vitest';
import { freshValue, generatedValue, samplesOf } from '../../src/testing/sample.ts';

/** Shows `visit` each sample of a search in which every third input fails, and so is shrunk. */
function search(arbitrary, visit) {
  let count = 0;
  const errors = [];
  const property = fc.property(samplesOf([arbitrary]), ([sample]) => {
    try {
      visit(sample);
    } catch (error) {
      errors.push(error);
    }
    return count++ % 3 !== 0 || count > 60;
  });
  fc.check(property);
  if (errors.length) throw errors[0];
  return count;
}

function vandalise(value) {
  if (Object(value) !== value) return;
  if (value instanceof Date) value.setTime(7);
  if (ArrayBuffer.isView(value)) return void value.reverse();
  if (value instanceof Map || value instanceof Set) {
    [...value.entries()].flat().forEach(vandalise);
    value.clear();
  }
  Object.values(value).forEach(vandalise);
  for (const key of Object.keys(value)) delete value[key];
}

test('whatever is done to a fresh value, the next one is as generated', () => {
  const anything = fc.anything({
    withMap: true,
    withSet: true,
    withDate: true,
    withTypedArray: true,
    withSparseArray: true,
    withNullPrototype: true,
    maxDepth: 2,
  });
  for (let round = 0; round < 30; round++) {
    search(anything, (sample) => {
      const generated = fc.stringify(generatedValue(sample));
      vandalise(freshValue(sample));
      expect(fc.stringify(freshValue(sample))).toBe(generated);
      expect(fc.stringify(generatedValue(sample))).toBe(generated);
    });
  }
});

test('constants keep their identity, those that only shrinking reaches too', () => {
  const nodes = Array.from({ length: 50 }, (_, id) => ({ id }));
  const pairs = fc.array(fc.record({ node: fc.constantFrom(...nodes) }), { minLength: 2, maxLength: 2 });
  let visits = 0;
  for (let round = 0; round < 10; round++) {
    visits += search(pairs, (sample) =>
      freshValue(sample).forEach(({ node }) => expect(nodes).toContain(node)),
    );
  }
  expect(visits).toBeGreaterThan(10);
});

test('an instance is made again, while it shrinks too', () => {
  class Tank {
    #litres;
    constructor(litres) {
      this.#litres = litres;
    }
    drain() {
      const litres = this.#litres;
      this.#litres = 0;
      return litres;
    }
  }
  const filled = fc.integer({ min: 1 }).map((litres) => ({ litres, tank: new Tank(litres) }));
  search(fc.array(filled, { minLength: 3 }), (sample) => {
    for (const { litres, tank } of freshValue(sample)) expect(tank.drain()).toBe(litres);
  });
});
