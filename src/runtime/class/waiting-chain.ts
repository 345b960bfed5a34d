// The general way to run several contracts as one: a step of one may give a promise, for the next to wait for.
import { reportAt } from '../violation/at-call.ts';
import type { Report } from '../violation/report.ts';
import { readSite } from '../violation/site.ts';
import {
  STEPS,
  type Bound,
  type Method,
  type Pending,
  type Precondition,
  type Step,
  type StepName,
  type Steps,
  type Verdict,
} from './method.ts';
import { demandsMore } from './refusal.ts';

/** One entry per contract; none for one whose arguments could not be bound. */
type Bounds = (Bound | undefined)[];

/** Goes on at once, unless there is a promise to wait for. */
export function after<T, U>(value: T | Promise<T>, next: (value: T) => U | Promise<U>): U | Promise<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** One step that runs these, each after the one before has settled. */
export function inTurn(steps: (Step | undefined)[]): Step | undefined {
  return steps.reduce(
    (first, second) =>
      first && second
        ? (...args) => after(first(...args), () => second(...args)) as Pending
        : (first ?? second),
    undefined,
  );
}

export function waitingChain(bases: Method[], name: string, report: Report): Steps {
  const stepOf = (key: StepName | 'pre', base: Method, index: number): Step | undefined =>
    base[key] &&
    ((self, bounds, at, value) => {
      const bound = (bounds as Bounds)[index];
      return bound && (base[key] as Step)(self, bound, at, value);
    });

  let pre: Precondition | undefined;
  bases.forEach((base, index) => {
    const own = stepOf('pre', base, index) as Precondition | undefined;
    pre = pre && own ? (base.inclusive ? narrowing : either)(pre, own) : (pre ?? own);
  });
  return {
    ...Object.fromEntries(
      STEPS.map((key) => [key, inTurn(bases.map((base, index) => stepOf(key, base, index)))]),
    ),
    bind: (self, args): Bounds => bases.map((base) => bind(base, self, args, name, report)),
    pre,
  };
}

function bind(
  base: Method,
  self: unknown,
  args: ArrayLike<unknown>,
  name: string,
  report: Report,
): Bound | undefined {
  try {
    return base.bind!(self, args);
  } catch (thrown) {
    if (!base.observed) throw thrown;
    return void reportAt(report, bind, 'entry ' + name, readSite(base.observed), { thrown });
  }
}

/** One `pre` that passes is enough. */
function either(base: Precondition, own: Precondition): Precondition {
  return (...args) => after(base(...args), (refusal) => refusal && own(...args)) as Verdict;
}

/** Under `inclusivePre` the later one decides, and the earlier one says who is to blame. */
function narrowing(base: Precondition, own: Precondition): Precondition {
  const blamed = (refusal: Awaited<Verdict>, baseRefusal: Awaited<Verdict>): Awaited<Verdict> =>
    refusal && { ...refusal, details: { ...refusal.details, demandsMore: !baseRefusal && demandsMore } };
  return (...args) =>
    after(base(...args), (baseRefusal) =>
      after(own(...args), (refusal) => blamed(refusal, baseRefusal)),
    ) as Verdict;
}
