import { failAt, type At } from './member.ts';
import type { Bound, Method, Pending } from './method.ts';
import { isRefusal, type Refusal } from './refusal.ts';

/*
 * The bases' clauses are joined into closures, once per method, and not looped over on each call:
 * V8 inlines a tree of constant closures, where a shared loop would make every call megamorphic.
 */

/** One entry per base, for one call. */
export type Bounds = (Bound | undefined)[] & { pending?: Pending };

/** Gives a promise only if a clause is async. */
export type Step = (self: unknown, bounds: Bounds, value?: unknown, at?: At) => Pending;

export type Verdict = Refusal | undefined | Promise<Refusal | undefined>;
export type Precondition = (self: unknown, bounds: Bounds) => Verdict;
export type Binder = (self: unknown, args: ArrayLike<unknown>) => Bounds;

/** Goes on at once, unless there is a promise to wait for. */
export function after<T, U>(value: T | Promise<T>, next: (value: T) => U | Promise<U>): U | Promise<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

export function binder(bases: Method[], at: string): Binder {
  const each = bases.map((base) => {
    const { bind, observed } = base;
    return (self: unknown, args: ArrayLike<unknown>): Bound | undefined => {
      if (!observed) return bind!.apply(self, args as unknown[]);
      try {
        return bind!.apply(self, args as unknown[]);
      } catch (thrown) {
        return void failAt(at, observed, undefined, { thrown });
      }
    };
  });
  const [first, second] = each as [(typeof each)[0], (typeof each)[0]];
  if (each.length === 1) return (self, args) => [first(self, args)];
  if (each.length === 2) return (self, args) => [first(self, args), second(self, args)];
  return (self, args) => each.map((bind) => bind(self, args));
}

export function nothing(): undefined {}

export function all(
  bases: Method[],
  name: 'entry' | 'old' | 'exit' | 'post' | 'onThrow' | 'onYield',
  usualAt: At,
): Step {
  const steps = bases.flatMap((base, index): Step[] => {
    const clause = base[name];
    if (!clause) return [];
    return [
      (self, bounds, value, at = usualAt) => {
        const bound = bounds[index];
        return bound && clause.call(self, bound, at, value);
      },
    ];
  });
  return steps.length ? steps.reduce(both) : nothing;
}

export function both(first: Step, second: Step): Step {
  const later = (pending: Promise<unknown>, ...args: Parameters<Step>): Pending =>
    pending.then(() => second(...args));
  return (self, bounds, value, at) => {
    const pending = first(self, bounds, value, at);
    return pending ? later(pending, self, bounds, value, at) : second(self, bounds, value, at);
  };
}

/** Gives nothing if no base has a `pre`. */
export function anyPre(bases: Method[], at: At): Precondition | undefined {
  let joined: Precondition | undefined;
  bases.forEach(({ pre, inclusive }, index) => {
    if (!pre) return;
    const tried: Precondition = (self, bounds) => {
      const bound = bounds[index];
      try {
        const verdict = bound && pre.call(self, bound, at);
        return verdict && verdict instanceof Promise ? verdict.catch(asRefusal) : verdict;
      } catch (thrown) {
        return asRefusal(thrown);
      }
    };
    joined = joined ? (inclusive ? narrowing : either)(joined, tried) : tried;
  });
  return joined;
}

function asRefusal(thrown: unknown): Refusal {
  if (isRefusal(thrown)) return thrown;
  throw thrown;
}

function either(base: Precondition, own: Precondition): Precondition {
  const otherwise = (verdict: Verdict, self: unknown, bounds: Bounds): Verdict =>
    after(verdict, (refusal) => refusal && own(self, bounds));
  return (self, bounds) => {
    const verdict = base(self, bounds);
    return verdict && otherwise(verdict, self, bounds);
  };
}

function narrowing(base: Precondition, own: Precondition): Precondition {
  return (self, bounds) =>
    after(base(self, bounds), (baseRefusal) =>
      after(
        own(self, bounds),
        (refusal) => refusal && { ...refusal, details: { ...refusal.details, accepted: !baseRefusal } },
      ),
    );
}
