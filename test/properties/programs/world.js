import { setImmediate } from 'node:timers/promises';
import { link, listening } from '../support/compile.js';
import { Dice } from '../support/dice.js';
import { show } from '../support/show.js';
import { iterationHelpers } from './iteration.js';
import { reference, ReferenceViolation } from './reference.js';

/* What a generated program can call. Every effect becomes a line of `events`. */

const FUEL = 150;
const MAX_CALL_DEPTH = 5;

function effects(seed, events, tasks) {
  const dice = new Dice(seed);
  let fuel = FUEL;
  let depth = 0;
  const roll = (limit) => (fuel-- > 0 ? dice.below(limit) : 0);
  const log = (id, value) => (events.push(`${id}: ${show(value)}`), value);
  // Tasks resume one at a time, with the microtask queue empty, so that the number of ticks cannot show.
  const later = (value) => new Promise((resolve) => tasks.push(() => resolve(value)));
  const spawn = (task) =>
    tasks.push(async () => {
      try {
        log('result', await task(1, 2));
      } catch (error) {
        log('error', error);
      }
    });
  const mayThrow = (id) => {
    if (roll(3) === 1) throw new RangeError(log('throws', id));
    return id;
  };
  const iteration = iterationHelpers({ log, roll, later });
  return {
    ...iteration,
    log,
    later,
    spawn,
    mayThrow,
    defer: spawn,
    made: {},
    flip: () => roll(2) === 1,
    more: (id) => log(`test ${id}`, roll(4) > 0),
    mayReject: (value) => later(value).then(mayThrow),
    thenable: (value) => ({ then: (resolve) => (log('then'), tasks.push(() => resolve(value))) }),
    resource: (id) => ({ [Symbol.dispose]: () => (log('dispose', id), roll(2) && mayThrow(id)) }),
    holder: {
      method() {
        return log('this', this);
      },
    },
    call(fn, ...args) {
      if (typeof fn !== 'function' || depth >= MAX_CALL_DEPTH || fuel-- <= 0) return fn;
      depth++;
      try {
        const result = log('calls', fn).apply(roll(2) ? { receiver: true } : undefined, args);
        return result?.isGenerator || result?.[Symbol.toStringTag] === 'Generator'
          ? iteration.drain(result)
          : result;
      } finally {
        depth--;
      }
    },
  };
}

/** Conditions record what they see, and hold, but for the evaluation whose number is `falseAt`. */
function conditions(events, falseAt, onFalse) {
  let evaluations = 0;
  function holds(name, ...values) {
    events.push(`check ${name}: ${show(values)}`);
    if (evaluations++ !== falseAt) return true;
    onFalse?.(name);
    return false;
  }
  return {
    holds,
    probe: new Proxy({}, { get: (_, name) => holds(name) }),
    falling: (...args) => (holds(...args) ? 1e6 - evaluations : 1e6 - evaluations + 0.5),
    unrecorded: () => true,
  };
}

/** Runs a program to its end and gives its events. `referenceMode` is for the reference form, which has no runtime. */
export async function run(code, { seed, isModule }, { falseAt, referenceMode, isOn } = {}) {
  const events = [];
  const tasks = [];
  const report = (kind, condition) =>
    events.push(`violation ${kind} in ${condition.match(/[a-zA-Z.]+ \d+/)?.[0]}`);
  const failInReference = (name) => {
    report(name.split(' ')[0], name);
    if (referenceMode === 'enforce') throw new ReferenceViolation();
  };
  const globals = {
    ...effects(seed, events, tasks),
    ...conditions(events, falseAt, referenceMode && failInReference),
    reference,
    switches: { isOn },
  };
  globals.spawn(link(code, globals, isModule));
  await listening(
    ({ kind, condition }) => report(kind, condition),
    async () => {
      while (tasks.length) {
        tasks.shift()();
        await setImmediate();
      }
    },
  );
  return events;
}
