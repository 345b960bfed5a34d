// `onYield`, for the values that a generator does not yield by itself: those of a `yield*`, and those that it awaits.
//
// Each promise or `await` that we added would make a value arrive a tick later, and so reorder concurrent code.
import { isPromise } from './violation/thenable.ts';

/** Gives the value back, or a promise if a clause is async. */
type Check = (value: unknown) => unknown;
type Step = IteratorResult<unknown>;
type AnyIterator = Iterator<unknown> | AsyncIterator<unknown>;

/** For `yield value` in an async generator, which awaits the value: the check is about what that gives. */
export function checkSettled(value: unknown, check: Check): unknown {
  return isPromise(value) ? Promise.resolve(value).then(check) : check(value);
}

/** For `return promise` in an async generator. `note` gets the value just before the generator's own wait ends. */
export function noteSettled(value: PromiseLike<unknown>, note: (value: unknown) => void): Promise<unknown> {
  const promise = Promise.resolve(value);
  // The body may catch a rejection and go on, and has then returned nothing so far.
  promise.then(note, () => note(undefined));
  return promise;
}

/** Stands in for the operand of a `yield*`, and checks each value on its way out. */
export function eachYield(source: Iterable<unknown>, check: Check): Iterable<unknown> {
  return watchSync(source, (value) => (check(value), value));
}

/** As `eachYield`, in an async generator. `mayWait` says that a clause may be async. */
export function eachAsyncYield(source: unknown, check: Check, mayWait = true): unknown {
  const open = (source as Partial<AsyncIterable<unknown>> | undefined)?.[Symbol.asyncIterator];
  // The language awaits the values of a plain iterable.
  if (typeof open !== 'function')
    return open == null
      ? watchSync(source as Iterable<unknown>, (value) => checkSettled(value, check))
      : source;

  const iterator = open.call(source);
  const checkStep = !mayWait && isAsyncGenerator(iterator) ? checkInPassing : checkAndHandOn;
  return { [Symbol.asyncIterator]: () => forwarding(iterator, (step) => checkStep(step, check, iterator)) };
}

function watchSync(source: Iterable<unknown>, pass: Check): Iterable<unknown> {
  const open = source?.[Symbol.iterator];
  // The `yield*` itself will say that it is not iterable.
  if (typeof open !== 'function') return source;
  const iterator = open.call(source);
  const checkStep = (given: unknown): unknown => {
    const step = readOnce(given);
    if (step?.done !== false) return step ?? given;
    try {
      const value = pass(step.value);
      return Object.is(value, step.value) ? step : { done: false, value };
    } catch (error) {
      close(iterator);
      throw error;
    }
  };
  return { [Symbol.iterator]: () => forwarding(iterator, checkStep) as Iterator<unknown> };
}

/** An iterator that has just the methods that `iterator` has, since `yield*` acts on a missing one. */
function forwarding(iterator: AnyIterator, onStep: (step: unknown) => unknown): object {
  const forward = (method: unknown): unknown =>
    typeof method === 'function' ? (...args: unknown[]) => onStep(method.apply(iterator, args)) : method;
  return {
    next: forward(iterator.next),
    get throw() {
      return forward(iterator.throw);
    },
    get return() {
      return forward(iterator.return);
    },
  };
}

/** A step's getters must not run again for the check. Gives nothing for what is no step, which `yield*` refuses. */
function readOnce(given: unknown): Step | undefined {
  if (Object(given) !== given) return undefined;
  const step = given as Step;
  const own = (key: string): PropertyDescriptor => Object.getOwnPropertyDescriptor(step, key) ?? {};
  const isPlain = typeof own('done').value === 'boolean' && 'value' in own('value');
  return isPlain ? step : ({ done: !!step.done, value: step.value } as Step);
}

/** The general way for an async iterator. It takes one more tick for each value. */
async function checkAndHandOn(pending: unknown, check: Check, iterator: AnyIterator): Promise<unknown> {
  const given = await pending;
  const step = readOnce(given);
  if (step?.done !== false) return step ?? given;
  try {
    const checked = check(step.value);
    if (!Object.is(checked, step.value)) await checked;
    return step;
  } catch (error) {
    await close(iterator);
    throw error;
  }
}

/**
 * For an async generator, at no cost in ticks. The `yield*` waits for the generator's own promise, and we look at the
 * step just before it does. A step is a new object that nobody else has, so a failure can be put into it.
 */
function checkInPassing(pending: unknown, check: Check, iterator: AnyIterator): unknown {
  (pending as Promise<Step>).then((step) => {
    try {
      if (!step.done) check(step.value);
    } catch (error) {
      void close(iterator);
      Object.defineProperty(step, 'done', {
        get() {
          throw error;
        },
      });
    }
  }, ignore);
  return pending;
}

/** A native one, whose methods nobody has replaced. */
function isAsyncGenerator(iterator: AsyncIterator<unknown>): boolean {
  const { next } = Object.getPrototypeOf(async function* () {}).prototype ?? {};
  return !!next && iterator.next === next;
}

/** As in for…of, an error in closing gives way to the error that caused it. */
async function close(iterator: AnyIterator): Promise<void> {
  try {
    await iterator.return?.();
  } catch {
    // See above.
  }
}

function ignore(): void {}
