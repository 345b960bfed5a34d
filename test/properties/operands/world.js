import { link } from '../support/compile.js';
import { Dice } from '../support/dice.js';
import { show } from '../support/show.js';

/** Calls one method of a subject, among objects that record every read, call and coercion. */
export function evaluate(code, method, seed) {
  const dice = new Dice(seed);
  const effects = [];
  const records = [];

  function effect(...args) {
    effects.push(show(args));
    return someValue();
  }

  class Parent {
    get value() {
      return effect('value', this);
    }
    get inherited() {
      return effect('inherited', this);
    }
    get self() {
      effect('self', this);
      return this;
    }
    method(...args) {
      return effect('method', this, ...args);
    }
    [Symbol.toPrimitive](hint) {
      effect('coerced', hint, this);
      return dice.below(3);
    }
  }

  const box = () => Object.assign(new Parent(), { id: dice.below(1000) });
  const someValue = () =>
    dice.pick([0, 1, 2, NaN, '', 'text', true, false, null, undefined, box(), box(), box()]);

  let subject;
  link(code, {
    Parent,
    effect,
    define: (Subject) => (subject = new Subject()),
    keep: (value) => (effect('kept', value), false),
    record: (text, value, isRequired) => (records.push({ text, value: show(value), isRequired }), value),
    Made: class {
      constructor(...args) {
        effect('made', ...args);
      }
    },
  })();

  try {
    const holds = subject[method](someValue(), someValue(), box(), someValue(), someValue(), someValue());
    return { outcome: holds ? 'holds' : 'fails', effects, records };
  } catch (error) {
    if (error.name !== 'ContractViolation') return { outcome: error.name, effects, records };
    return { outcome: 'fails', effects, values: error.values };
  }
}
