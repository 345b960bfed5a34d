// Fits an inherited async contract to an override that cannot await it.
import type { At } from '../violation/at-call.ts';
import { isPromise } from '../violation/thenable.ts';
import { isViolation } from '../violation/violation.ts';
import { warn } from '../warn.ts';
import {
  STEPS,
  type Bound,
  type Inherited,
  type Method,
  type Pending,
  type Step,
  type Steps,
} from './method.ts';
import { after, inTurn } from './waiting-chain.ts';

/**
 * An async contract on an override that returns a promise without being async. Such an override cannot wait, so
 * `refused` and `post` give it a promise to return, which holds the checks.
 */
export function whenSettled(
  waiting: Steps,
  method: Method,
  refused: Inherited['refused'],
): Steps & Pick<Inherited, 'refused'> {
  const running = new WeakMap<Bound, Promise<unknown>>();
  const abandon = abandoning(method);
  const ignore = (): void => {};

  /** An async clause on entry runs beside the body, and is awaited with the result. */
  function leaveRunning(pending: Pending, bound: Bound): undefined {
    if (!pending) return;
    abandon(pending);
    running.set(bound, Promise.all([running.get(bound), pending]));
    running.get(bound)!.catch(ignore);
  }

  const started = (step: Step | undefined): Step | undefined =>
    step && ((self, bound, at) => leaveRunning(step(self, bound, at), bound));
  const entered: Step = (_self, bound) => running.get(bound);
  const resolved = inTurn([entered, waiting.exit, waiting.post])!;
  const rejected = inTurn([entered, waiting.exit, waiting.onThrow])!;

  return {
    ...waiting,
    pre: withoutWaiting(waiting, method, refused, leaveRunning),
    refused(...args) {
      try {
        return refused(...args);
      } catch (error) {
        return Promise.reject(error);
      }
    },
    entry: started(waiting.entry),
    old: started(waiting.old),
    // After a synchronous throw there is no promise to wait for.
    exit: (self, bound, at) => (didThrow(at) ? abandon(waiting.exit?.(self, bound, at)) : undefined),
    onThrow: (...args) => abandon(waiting.onThrow?.(...args)),
    post(self, bound, at, result) {
      if (!waiting.exit && !waiting.post && !waiting.onThrow && !running.has(bound)) return undefined;
      if (!isPromise(result)) return resolved(self, bound, at, result)?.then(() => result);
      return Promise.resolve(result).then(
        (value) => after(resolved(self, bound, at, value), () => value),
        async (error: unknown) => {
          if (!isViolation(error)) await rejected(self, bound, [at as string, error], error);
          throw error;
        },
      );
    },
  };
}

/**
 * An async contract on an override that has no promise to put its checks in, as one of the two is a generator. An
 * async clause runs beside it, and its violation is an unhandled rejection.
 */
export function unawaited(waiting: Steps, method: Method, refused: Inherited['refused']): Steps {
  const abandon = abandoning(method);
  const steps = STEPS.map((name): [string, Step] => [name, (...args) => abandon(waiting[name]?.(...args))]);
  return { ...waiting, ...Object.fromEntries(steps), pre: withoutWaiting(waiting, method, refused, abandon) };
}

function didThrow(at: At): boolean {
  return typeof at !== 'string';
}

/** A `pre` whose verdict comes later counts as passed for now. */
function withoutWaiting(
  { pre }: Steps,
  method: Method,
  refused: Inherited['refused'],
  leave: (pending: Pending, bound: Bound) => undefined,
): Steps['pre'] {
  return (
    pre &&
    ((self, bound, at) => {
      const verdict = pre(self, bound, at);
      if (!(verdict instanceof Promise)) return verdict;
      // With a `pre` of its own, the override could have passed by that.
      return leave(
        verdict.then((refusal) => refusal && !method.pre && refused(refusal, at, bound)),
        bound,
      );
    })
  );
}

/** Gives a function that warns, once, of a step that cannot be waited for. */
function abandoning({ name }: Method): (pending: Pending) => undefined {
  let hasWarned = false;
  return (pending) => {
    if (!pending || hasWarned) return;
    warn(`${name} inherits an async clause, and cannot wait for it. Make it async.`);
    hasWarned = true;
  };
}
