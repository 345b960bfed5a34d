import { expect, test } from 'vitest';
import { subjects } from './operands/conditions.js';
import { evaluate } from './operands/world.js';
import { check, timeout } from './support/check.js';
import { compile } from './support/compile.js';
import { show } from './support/show.js';

const INPUTS_PER_CONDITION = 5;

function expectValues(values, records, code) {
  for (const [text, value] of Object.entries(values)) {
    const evaluated = records.filter((record) => record.text === text).map((record) => record.value);
    expect(evaluated, `the value of ${text} is not one that it had\n${code}\n`).toContain(show(value));
  }
  for (const { text } of records.filter(({ isRequired }) => isRequired))
    expect(Object.keys(values), `${text} was evaluated but is missing\n${code}\n`).toContain(text);
}

test(
  'capturing operands changes no value or effect, and reports what was evaluated',
  { timeout },
  async () => {
    const counts = await check('operands', subjects, 120, ({ print, methods, seed }, count) => {
      const code = compile(print('contract'), {});
      const [plain, reference] = [print('plain'), print('reference')];
      for (let input = seed; input < seed + INPUTS_PER_CONDITION; input++) {
        for (const method of methods) {
          const expected = evaluate(plain, method, input);
          const { outcome, effects, values } = evaluate(code, method, input);
          expect({ outcome, effects }, `${method}\n${code}\n`).toEqual({
            outcome: expected.outcome,
            effects: expected.effects,
          });
          count('evaluations');
          if (!values) continue;
          expectValues(values, evaluate(reference, method, input).records, code);
          count('values', Object.keys(values).length);
        }
      }
    });
    expect(counts.values).toBeGreaterThan(counts.evaluations);
  },
);
