import { reportAt } from './member.ts';
import type { Method, Pending } from './method.ts';
import { isPromise, warnOnce } from './promises.ts';
import type { Refusal } from './refusal.ts';
import { readSite } from './site.ts';
import type { Boundary } from './stack.ts';
import { after, all, anyPre, binder, both, nothing, type Binder, type Bounds, type Step } from './steps.ts';
import { isViolation } from './violation.ts';

/** The contracts of the methods that one method overrides. The override calls these around its own checks. */
export interface Inherited {
  bind: Binder;
  /** For an override with a `pre`: whether an inherited one passes. */
  accepts: (self: unknown, bounds: Bounds) => boolean | Promise<boolean>;
  /** For an override with none. */
  require: Step;
  entry: Step;
  old: Step;
  exit: Step;
  /** `exit`, given the error that the body threw. */
  exitAfter: Step;
  post: Step;
  onThrow: Step;
  onYield: Step;
}

export function inherit(method: Method, bases: Method[]): Inherited {
  const [onEntry, onExit] = ['entry ' + method.name, 'exit ' + method.name];
  const pre = anyPre(bases, onEntry);
  const exit = all(bases, 'exit', onExit);
  const onThrow = all(bases, 'onThrow', onExit);
  const isLate = !method.async && !method.generator && bases.some((base) => base.async);

  const settle = (refusal: Refusal | undefined, boundary: Boundary): undefined =>
    refusal && void reportAt(boundary, onEntry, readSite(refusal.site, refusal.values), refusal.details);
  const settleLater = (verdict: Promise<Refusal | undefined>): Pending =>
    verdict.then(function settled(refusal): undefined {
      return settle(refusal, settled);
    });
  const require: Step = (self, bounds) => {
    const verdict = pre!(self, bounds);
    return (
      verdict && (verdict instanceof Promise ? settleLater(verdict) : settle(verdict, inherited.require))
    );
  };

  const prompt: Inherited = {
    bind: binder(bases, onEntry),
    accepts: (self, bounds) => !!pre && after(pre(self, bounds), isAccepted),
    require: pre ? require : nothing,
    entry: all(bases, 'entry', onEntry),
    old: all(bases, 'old', onEntry),
    exit,
    exitAfter: (self, bounds, error) => exit(self, bounds, undefined, [onExit, error]),
    post: all(bases, 'post', onExit),
    onThrow: (self, bounds, error) => onThrow(self, bounds, error, [onExit, error]),
    onYield: all(bases, 'onYield', onExit),
  };
  const inherited = isLate ? whenSettled(prompt, method.name) : prompt;
  return inherited;
}

function isAccepted(refusal: Refusal | undefined): boolean {
  return !refusal;
}

/**
 * An async contract on an override that returns a promise without being async. Such an override cannot wait, so
 * `require` and `post` give it a promise to return, which holds the checks.
 */
function whenSettled(prompt: Inherited, name: string): Inherited {
  const cannotWait = (): void =>
    warnOnce(`${name} inherits an async clause, and cannot wait for it before its body runs. Make it async.`);
  const started =
    (step: Step): Step =>
    (self, bounds) => {
      const pending = step(self, bounds);
      if (pending) {
        cannotWait();
        bounds.pending = Promise.all([bounds.pending, pending]);
        // It is awaited only once the result has settled.
        bounds.pending.catch(nothing);
      }
      return undefined;
    };
  const entered: Step = (_self, bounds) => bounds.pending;
  const resolved = [entered, prompt.exit, prompt.post].reduce(both);
  const rejected = [entered, prompt.exitAfter, prompt.onThrow].reduce(both);
  const require = started(prompt.require);

  return {
    ...prompt,
    accepts(self, bounds) {
      const accepted = prompt.accepts(self, bounds);
      if (typeof accepted === 'boolean') return accepted;
      cannotWait();
      accepted.catch(nothing);
      return true;
    },
    require(self, bounds) {
      try {
        return require(self, bounds);
      } catch (error) {
        return Promise.reject(error);
      }
    },
    entry: started(prompt.entry),
    old: started(prompt.old),
    exit: nothing,
    post(self, bounds, result) {
      if (!isPromise(result)) return resolved(self, bounds, result)?.then(() => result);
      return Promise.resolve(result).then(
        (value) => after(resolved(self, bounds, value), () => value),
        async (error: unknown) => {
          if (!isViolation(error)) await rejected(self, bounds, error);
          throw error;
        },
      );
    },
  };
}
