/* The iterators that generated programs consume, and the consumers of their generators. */

/** What a consumer passes to `return()`, so that a closed generator can be told from one that returned. */
export const CLOSED = 'closed';

const MAX_STEPS = 6;

export function iterationHelpers({ log, roll, later }) {
  function items(id) {
    let left = roll(4);
    const iterator = {
      next: (sent) => (log(`next ${id}`, sent), { done: left-- <= 0, value: left }),
      return(value) {
        log(`close ${id}`);
        if (roll(8) === 0) throw `failed to close ${id}`;
        return { done: true, value };
      },
      throw(error) {
        if (roll(2)) throw log(`throw ${id}`, error);
        return { done: false, value: 'recovered' };
      },
    };
    return { [Symbol.iterator]: () => iterator };
  }

  function asyncItems(id) {
    const iterator = items(id)[Symbol.iterator]();
    return iterableOf(Symbol.asyncIterator, (how) => async (value) => iterator[how](await later(value)));
  }

  function iterableOf(key, resume) {
    return { [key]: () => ({ next: resume('next'), throw: resume('throw'), return: resume('return') }) };
  }

  const forward = (generator, how, sent) => generator[how](how === 'return' ? CLOSED : sent);

  /** Keeps `CLOSED` for the generator that was in fact closed. */
  function passedOn(how, sent, step) {
    if (!step.done) return step;
    return { done: true, value: how === 'return' ? sent : step.value === CLOSED ? 'was closed' : step.value };
  }

  const delegate = (generator) =>
    iterableOf(Symbol.iterator, (how) => (sent) => passedOn(how, sent, forward(generator, how, sent)));
  const delegateAsync = (generator) =>
    iterableOf(
      Symbol.asyncIterator,
      (how) => async (sent) => passedOn(how, sent, await forward(generator, how, sent)),
    );

  /** Mostly `next`, but a generator is also closed early and thrown into, even before it starts. */
  function resume(generator, index) {
    const choice = roll(index ? 7 : 30);
    if (choice === 1) return generator.return(CLOSED);
    return choice === 2 ? generator.throw('thrown in') : generator.next(`sent ${index}`);
  }

  function drain(generator) {
    for (let index = 0; index < MAX_STEPS; index++) if (log('step', resume(generator, index)).done) break;
  }

  async function drainAsync(generator) {
    for (let index = 0; index < MAX_STEPS; index++)
      if (log('step', await resume(generator, index)).done) break;
  }

  return { items, asyncItems, delegate, delegateAsync, drain, drainAsync };
}
