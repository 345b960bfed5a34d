import { after, inTurn } from './joined.ts';
import type { Bound, Inherited, Method, Pending, Step, Steps } from './method.ts';
import { isPromise } from './promises.ts';
import { warn } from './warn.ts';
import { isViolation } from './violation.ts';

/**
 * An async contract on an override that returns a promise without being async. Such an override cannot wait, so
 * `refused` and `post` give it a promise to return, which holds the checks.
 */
export function whenSettled(
  prompt: Steps,
  method: Method,
  refused: Inherited['refused'],
): Steps & Pick<Inherited, 'refused'> {
  const running = new WeakMap<Bound, Promise<unknown>>();
  let hasWarned = false;
  const ignore = (): void => {};

  /** An async clause on entry runs beside the body, and is awaited with the result. */
  function leaveRunning(pending: Pending, bound: Bound): undefined {
    if (!pending) return;
    if (!hasWarned)
      warn(
        `${method.name} inherits an async clause, and cannot wait for it before its body runs. Make it async.`,
      );
    hasWarned = true;
    running.set(bound, Promise.all([running.get(bound), pending]));
    running.get(bound)!.catch(ignore);
  }

  const started = (step: Step | undefined): Step | undefined =>
    step && ((self, bound, at) => leaveRunning(step(self, bound, at), bound));
  const entered: Step = (_self, bound) => running.get(bound);
  const resolved = inTurn([entered, prompt.exit, prompt.post])!;
  const rejected = inTurn([entered, prompt.exit, prompt.onThrow])!;

  return {
    ...prompt,
    pre:
      prompt.pre &&
      ((self, bound, at) => {
        const verdict = prompt.pre!(self, bound, at);
        if (!(verdict instanceof Promise)) return verdict;
        // With a `pre` of its own, the override could have passed by that.
        return leaveRunning(
          verdict.then((refusal) => refusal && !method.pre && refused(refusal, at, bound)),
          bound,
        );
      }),
    refused(verdict, at, bound) {
      try {
        return refused(verdict, at, bound);
      } catch (error) {
        return Promise.reject(error);
      }
    },
    entry: started(prompt.entry),
    old: started(prompt.old),
    // After a synchronous throw there is no promise to wait for.
    exit: (self, bound, at) => (typeof at === 'string' ? undefined : prompt.exit?.(self, bound, at)),
    post(self, bound, at, result) {
      if (!prompt.exit && !prompt.post && !prompt.onThrow && !running.has(bound)) return undefined;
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
