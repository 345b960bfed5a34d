import { expect, test } from 'vitest';
import {
  compileProgram,
  expectEvents,
  isCheck,
  runForm,
  tolerateSloppyPrograms,
} from './programs/compare.js';
import { programs } from './programs/program.js';
import { run } from './programs/world.js';
import { check, timeout } from './support/check.js';
import { Dice } from './support/dice.js';

tolerateSloppyPrograms();

const PLANTS_PER_RUN = 4;

/** These violations are thrown inside a generator or a loop, where the reference, a wrapper, cannot follow. */
const THROWN_FROM_WITHIN = /^(onYield|loop\.invariant)$/;

const untilViolation = (events) =>
  events.slice(0, events.findIndex((event) => event.startsWith('violation')) + 1);

test('every clause runs when it should, and is reported wherever it is false', { timeout }, async () => {
  const counts = await check('reported', programs, 150, async (program, count) => {
    const dice = new Dice(program.seed);
    const allTrue = await runForm(program, 'reference');
    const evaluations = allTrue.filter(isCheck);
    const when = dice.chance(25) ? { when: 'switches.isOn' } : {};

    for (const mode of ['enforce', 'observe']) {
      const code = await compileProgram(program, { mode, ...when });
      expectEvents(await run(code, program, { isOn: true }), allTrue, mode, code);
      count('conditions', evaluations.length);

      for (const falseAt of dice.shuffled([...evaluations.keys()]).slice(0, PLANTS_PER_RUN)) {
        const kind = evaluations[falseAt].split(' ')[1];
        const compared = mode === 'enforce' && THROWN_FROM_WITHIN.test(kind) ? untilViolation : (all) => all;
        const expected = await runForm(program, 'reference', { falseAt, referenceMode: mode });
        const events = await run(code, program, { falseAt, isOn: true });
        expectEvents(compared(events), compared(expected), `${mode}, false at ${evaluations[falseAt]}`, code);
        count('planted');
        count(kind);
      }
    }
  });
  const kinds = ['pre', 'post', 'doubleCheck', 'onThrow', 'onYield', 'assert'];
  for (const kind of [...kinds, 'loop.pre', 'loop.invariant', 'loop.variant', 'loop.post'])
    expect(counts[kind], kind).toBeGreaterThan(0);
});
