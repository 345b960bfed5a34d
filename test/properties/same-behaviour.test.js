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

const MODES = ['enforce', 'observe', 'off'];

function mixedOptions(dice) {
  const kinds = ['pre', 'post', 'doubleCheck', 'loop', 'assert'];
  return {
    mode: dice.chance(50) ? 'enforce' : Object.fromEntries(kinds.map((kind) => [kind, dice.pick(MODES)])),
    messages: dice.pick(['values', 'source', 'location']),
    invariantOnEntry: dice.chance(80),
    trace: dice.chance(20),
    ...(dice.chance(70) && { when: 'switches.isOn' }),
  };
}

test('contracts that hold change no result, error or order of effects', { timeout }, async () => {
  const counts = await check('same-behaviour', programs, 120, async (program, count) => {
    const expected = await runForm(program, 'plain');
    count('effects', expected.length);

    for (const options of [...MODES.map((mode) => ({ mode })), mixedOptions(new Dice(program.seed))]) {
      const code = await compileProgram(program, options);
      if (options.mode === 'off') expect(code).not.toMatch(/contract|holds\('|probe|falling|unrecorded/);
      for (const isOn of options.when ? [true, false] : [undefined]) {
        const events = await run(code, program, { isOn });
        const effects = isOn === false ? events : events.filter((event) => !isCheck(event));
        expectEvents(effects, expected, JSON.stringify({ ...options, isOn }), code);
        count('runs');
        count('conditions', events.length - effects.length);
      }
    }
  });
  expect(counts.effects).toBeGreaterThan(counts.cases * 5);
  expect(counts.conditions).toBeGreaterThan(counts.cases * 5);
});
