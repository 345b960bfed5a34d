import { CLOSED } from './iteration.js';

/* What contracts mean, written the slow and obvious way: closures, called from wrappers. */

export class ReferenceViolation extends Error {
  name = 'ContractViolation';
}

/**
 * Generators that were closed and yet ended with a value of their own. Their `post` is due if closing failed, and
 * not if a `finally` returned, and a wrapper cannot tell which.
 */
export const undecided = { count: 0 };

class Checks {
  clauses;
  #olds = new Map();

  run(kind, argument) {
    for (const clause of this.clauses?.[kind] ?? [])
      clause.run(this.#olds.get(kind + this.clauses[kind].indexOf(clause)), argument);
  }

  takeOlds() {
    for (const [kind, list] of Object.entries(this.clauses))
      list.forEach((clause, index) => this.#olds.set(kind + index, clause.old?.()));
  }
}

class Call extends Checks {
  enter(clauses) {
    this.clauses = clauses;
    this.run('pre');
    this.run('doubleCheck');
    this.takeOlds();
  }

  returned = (result) => {
    this.run('doubleCheck');
    if (result !== CLOSED) this.run('post', result);
    return result;
  };

  threw = (error) => {
    if (!(error instanceof ReferenceViolation)) {
      this.run('doubleCheck');
      this.run('onThrow', error);
    }
    throw error;
  };

  stepped = (step) => {
    if (step.done) this.returned(step.value);
    else this.run('onYield', step.value);
    return step;
  };

  around(action, isAsync, onValue = this.returned) {
    let value;
    try {
      value = action();
    } catch (error) {
      return this.threw(error);
    }
    return isAsync && value instanceof Promise ? value.then(onValue, this.threw) : onValue(value);
  }
}

function call(makeFunction, self, args) {
  const checks = new Call();
  const fn = makeFunction(checks);
  const kind = fn[Symbol.toStringTag] ?? '';
  const isAsync = kind.startsWith('Async');
  if (!kind.includes('Generator')) return checks.around(() => fn.apply(self, args), isAsync);
  const generator = fn.apply(self, args);
  let [wasClosed, hasEnded] = [false, false];
  const stepped = (step) => {
    if (wasClosed && !hasEnded && step.done && step.value !== CLOSED) undecided.count++;
    hasEnded ||= step.done;
    return checks.stepped(step);
  };
  const resume = (how) => (value) => {
    wasClosed ||= how === 'return';
    return checks.around(() => generator[how](value), isAsync, stepped);
  };
  return { next: resume('next'), throw: resume('throw'), return: resume('return'), isGenerator: true };
}

function block(clauses, body, isAsync) {
  const checks = new Call();
  try {
    checks.enter(clauses);
  } catch (violation) {
    if (isAsync) return Promise.reject(violation);
    throw violation;
  }
  return checks.around(body, isAsync);
}

class Loop extends Checks {
  /** Takes the clauses anew for each cycle, as they close over its variables. */
  head(clauses) {
    const isFirst = !this.clauses;
    this.clauses = clauses;
    if (isFirst) {
      this.run('pre');
      this.takeOlds();
    }
    this.run('invariant');
  }

  cycle() {
    this.run('variant');
  }

  end() {
    this.run('post');
  }

  keys(object) {
    return this.items(Object.keys(object));
  }

  /** A loop asks for a further item exactly when a cycle has ended normally or by `continue`. */
  items(iterable) {
    const key = Symbol.asyncIterator in iterable ? Symbol.asyncIterator : Symbol.iterator;
    const iterator = iterable[key]();
    let started = false;
    const next = () => {
      if (started) this.run('invariant');
      started = true;
      return iterator.next();
    };
    return { [key]: () => ({ next, return: iterator.return?.bind(iterator) }) };
  }
}

export const reference = { call, block, loop: () => new Loop() };
