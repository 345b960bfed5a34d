// Concurrent code depends on how many microtask ticks each step takes. Here several tasks run beside a clock that logs
// every tick, and true contracts must leave the whole log as it was.
import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, timeout } from './support/check.js';
import { compile, link } from './support/compile.js';
import { Dice } from './support/dice.js';

/** Only the form with contracts has what stands between these marks. */
const ONLY_CHECKED = /«(.*?)»/gs;

function header(dice, isGenerator) {
  const clauses = [
    'pre: () => holds()',
    'post: (r) => holds(r)',
    'post: () => holds()',
    'onThrow: () => holds()',
  ];
  const chosen = dice.some([...clauses, 'doubleCheck: () => holds()', 'onYield: (v) => holds(v)'], 40);
  const byKey = new Map(chosen.map((clause) => [clause.split(':')[0], clause]));
  if (!isGenerator) byKey.delete('onYield');
  return byKey.size ? `«contract({ ${[...byKey.values()]} });»` : '';
}

/** A check takes a tick to see inside a promise that is yielded, or a foreign thenable that a function returns. */
function statements(dice, isGenerator, depth) {
  const id = () => dice.below(1000);
  const value = () => dice.pick([`${id()}`, `log(${id()})`, '{}', 'undefined']);
  const inner = () => statements(dice, isGenerator, depth - 1);
  const statement = () =>
    dice.weighted([
      [3, () => `log(${id()});`],
      [2, () => `await ${dice.pick(['null', 'later(2)'])};`],
      [2, () => `if (flip()) return ${dice.pick([value(), ''])};`],
      [1, () => `if (flip()) throw ${id()};`],
      [
        isGenerator && 1,
        () => `if (flip()) return ${dice.pick(['later(0)', 'later(2)', 'thenable()', 'fails()'])};`,
      ],
      [!isGenerator && 2, () => `if (flip()) return ${dice.pick(['later(0)', 'later(2)', 'fails()'])};`],
      [isGenerator && 4, () => `log(yield ${value()});`],
      [isGenerator && 2, () => `log(yield* ${dice.pick(['[1, 2]', 'numbers()', 'numbersLater()'])});`],
      [depth > 0 && 2, () => `try { ${inner()} } ${dice.pick(['finally', 'catch'])} { ${inner()} }`],
      [depth > 0 && 1, () => `for await (const item of numbersLater()) { ${inner()} }`],
    ]);
  return dice.times(1, 4, statement).join(' ');
}

function task(dice, name) {
  const isGenerator = dice.chance(70);
  const signature = `async ${isGenerator ? '*' : ''}run()`;
  const method = () => `${signature} { ${header(dice, isGenerator)} ${statements(dice, isGenerator, 2)} }`;
  const mark = () =>
    `«static { contract.class(this${dice.pick(['', ', { doubleCheck: () => holds() }'])}); }»`;
  // The compiler cannot see through `same`, and treats that base as one from another file.
  const base = `class Base${name} { ${mark()} ${signature} { ${header(dice, false)} } }`;
  const holder = dice.pick([
    () => `const ${name} = { ${method()} };`,
    () => `const ${name} = new (class { ${mark()} ${method()} })();`,
    () => `${base} const ${name} = new (class extends same(Base${name}) { ${mark()} ${method()} })();`,
  ])();
  const steps = dice.times(1, 6, () => dice.pick(['next', 'next', 'next', 'next', 'return', 'throw']));
  const start = isGenerator
    ? `drive('${name}', ${name}.run(), ${JSON.stringify(steps)})`
    : `settle('${name}', ${name}.run())`;
  return `${holder}\n${start};\n`;
}

async function logOf(code, seed) {
  const dice = new Dice(seed);
  const events = [];
  let checks = 0;
  const log = (value) => (events.push(JSON.stringify(value)), value);
  const later = async (ticks) => {
    while (ticks-- > 0) await null;
    return 'late';
  };
  const settle = (name, promise) =>
    promise.then(
      (value) => log([name, value]),
      (error) => log([name, 'threw', String(error)]),
    );
  const world = {
    log,
    later,
    settle,
    same: (value) => value,
    flip: () => dice.chance(40),
    // A clause must see the settled value.
    holds: (value) => ++checks > 0 && typeof value?.then !== 'function',
    thenable: () => ({ then: (resolve) => resolve(log('then')) }),
    fails() {
      const promise = Promise.reject('rejected');
      // A `finally` may drop what was being returned.
      promise.catch(() => {});
      return promise;
    },
    *numbers() {
      log(yield 1);
      return 2;
    },
    async *numbersLater() {
      try {
        log(yield 1);
        yield await later(1);
      } finally {
        log('closed');
      }
    },
    async drive(name, iterator, steps) {
      for (const step of steps) await settle(name, iterator[step](step));
    },
  };
  const clock = (async () => {
    for (let tick = 0; tick < 80; tick++) await log(`tick ${tick}`);
  })();
  link(code, world)();
  await clock;
  await setImmediate();
  return { events, checks };
}

test('true contracts leave concurrent tasks in step, tick for tick', { timeout }, async () => {
  const counts = await check('interleaving', fc.noShrink(fc.nat()), 150, async (seed, count) => {
    const dice = new Dice(seed);
    const source = task(dice, 'a') + task(dice, 'b');
    const plain = await logOf(source.replace(ONLY_CHECKED, ''), seed);
    const written = `const { contract } = require('contract.macro');\n${source.replace(ONLY_CHECKED, '$1')}`;
    const options = dice.pick([{}, { mode: 'observe' }, { when: 'holds()' }]);
    const checked = await logOf(compile(written, options), seed);
    expect(checked.events, written).toEqual(plain.events);
    count('checks', checked.checks);
  });
  expect(counts.checks).toBeGreaterThan(counts.cases * 2);
});
