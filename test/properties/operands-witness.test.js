// Random conditions with searches in them. Naming the item must change nothing, and name an item that is to blame.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, timeout } from './support/check.js';
import { compile, link } from './support/compile.js';
import { Dice } from './support/dice.js';

const INPUTS_PER_CONDITION = 8;

/** Each search has a list of its own, and `answer` records what its callback said of each item. */
function search(dice, scope) {
  const id = scope.lists.push(dice.pick(['every', 'some'])) - 1;
  const [item, index] = [`x${id}`, `i${id}`];
  const call = (callback) => `list(${id}).${scope.lists[id]}(${callback})`;
  if (dice.chance(15)) return call(`named[${id}]`);
  const inner = () => condition(dice, { ...scope, item, depth: scope.depth - 1 });
  const answer = () => `answer(${id}, ${item}, ${inner()})`;
  return dice.weighted([
    [4, () => call(`(${item}) => ${inner()}`)],
    [2, () => call(`(${item}, ${index}) => ${index} === 0 || ${inner()}`)],
    [2, () => call(`(${item}) => ${answer()}`)],
    [
      1,
      () =>
        call(
          `function (${item}) { if (${item}.n === 0) return ${inner()}; if (${item}.n < 3) return ${inner()}; }`,
        ),
    ],
    [1, () => call(`({ self: ${item} }) => ${inner()}`)],
  ]);
}

function condition(dice, scope) {
  const any = () => condition(dice, { ...scope, depth: scope.depth - 1 });
  const nests = scope.depth > 0;
  return dice.weighted([
    [2, () => `${scope.item}.n ${dice.pick(['>', '!==', '<='])} ${dice.below(3)}`],
    [1, () => `${scope.item}.n`],
    [nests && 6, () => search(dice, scope)],
    [nests && 2, () => `!(${any()})`],
    [nests && 3, () => `(${any()} ${dice.pick(['&&', '&&', '||', '??'])} ${any()})`],
    [nests && 1, () => `(${any()} ? ${any()} : ${any()})`],
  ]);
}

/** Gives a function that calls the code with new data, and tells all that the code did with it. */
function world(code) {
  let dice, effects, made, subject;
  const item = () => {
    const [id, n] = [made++, dice.below(4)];
    const counted = { get: () => (effects.push(`read ${id}`), n) };
    const object = Object.defineProperty({ id }, 'n', counted);
    return Object.defineProperty(object, 'self', { value: object });
  };
  const latest = [];
  link(code, {
    define: (fn) => (subject = fn),
    list: (id) => (effects.push(`list ${id}`), (latest[id] = dice.times(0, 3, item))),
    answer: (id, { id: of }, value) => (effects.push(`answer ${id} ${of} ${value}`), value),
    named: Array.from(
      { length: 200 },
      () => (x, index, all) => (effects.push(`named ${index} ${all.length}`), x.n),
    ),
  })();
  return (seed) => {
    [dice, effects, made, latest.length] = [new Dice(seed), [], seed * 1000, 0];
    try {
      return { holds: subject(item()), effects };
    } catch (error) {
      if (error.name !== 'ContractViolation') throw error;
      return { holds: false, effects, message: error.message, latest };
    }
  };
}

test('a search does the same with a witness, and names an item of this very call', { timeout }, async () => {
  const counts = await check('witness', fc.nat(), 100, (seed, count) => {
    const written = condition(new Dice(seed), { item: 'top', depth: 4, lists: [] });
    const source = `const { assert } = require('contract.macro'); define((top) => { assert(${written}); return true; });`;
    const code = compile(source, {});
    const [plain, checked] = [world(`define((top) => !!(${written}));`), world(code)];
    for (let input = 1; input <= INPUTS_PER_CONDITION; input++) {
      const { message = '', latest, ...outcome } = checked(input);
      expect(outcome, code).toEqual(plain(input));
      // A search inside a callback runs many times, so only the outermost have one list to look in.
      for (const [, indent, list, index, id] of message.matchAll(
        /^( +)fails at list\((\d+)\)\[(\d+)\]:\n.*id: (\d+)/gm,
      )) {
        expect(Math.floor(id / 1000), code).toBe(input);
        if (indent.length === 2) expect(latest[list][index].id, code).toBe(Number(id));
        count(indent.length === 2 ? 'outer' : 'inner');
      }
    }
  });
  expect(counts.outer).toBeGreaterThan(30);
  expect(counts.inner).toBeGreaterThan(3);
});
