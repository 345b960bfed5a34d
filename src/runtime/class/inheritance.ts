// Joins the contracts of all the methods that one method overrides into one set of steps for it to run.
import { reportAt, type At } from '../violation/at-call.ts';
import type { Report } from '../violation/report.ts';
import { readSite } from '../violation/site.ts';
import { warn } from '../warn.ts';
import {
  STEPS,
  type Bound,
  type Chain,
  type Inherited,
  type Method,
  type Precondition,
  type Step,
  type StepName,
} from './method.ts';
import type { Refusal } from './refusal.ts';
import { waitingChain } from './waiting-chain.ts';
import { unawaited, whenSettled } from './when-settled.ts';

export function nothing(): undefined {}

/**
 * Ends every chain, so that compiled code calls each step with no test. V8 then keeps a call's state in registers,
 * which it cannot do for a value that may be `undefined`.
 */
const NO_BASE: Chain = {
  base: undefined,
  parent: undefined,
  bind: () => NO_BASE,
  pre: () => null,
  entry: nothing,
  old: nothing,
  exit: nothing,
  post: nothing,
  onThrow: nothing,
  onYield: nothing,
};

/** The contracts of the methods that `method` overrides, base first, as one. */
export function inherit(method: Method, declared: Method[], report: Report): Inherited {
  const bases = declared.map((base) => fittedTo(method, base));
  const refused = reportingRefusals(report);
  const steps = join(bases, method, report, refused);
  const exitAndOnThrow = both(steps, steps.exit, steps.onThrow);
  const after = (error: unknown): At => ['exit ' + method.name, error];
  return {
    refused,
    ...steps,
    enter: both(steps, steps.entry, steps.old),
    leave: both(steps, steps.exit, steps.post),
    leaveByThrow: (self, bound, error) => exitAndOnThrow.call(steps, self, bound, after(error), error),
    exitByThrow: (self, bound, error) => steps.exit(self, bound, after(error)),
    threw: (self, bound, error) => steps.onThrow(self, bound, after(error), error),
    checksYields: bases.some((base) => base.onYield),
  };
}

/** Usually at most one of the two is there, and the override calls it with nothing in between. */
function both(steps: Chain, first: Step, second: Step): Step {
  if (first === nothing || second === nothing) return first === nothing ? second : first;
  return (self, bound, at, value) => {
    const pending = first.call(steps, self, bound, at, value);
    return pending
      ? pending.then(() => second.call(steps, self, bound, at, value))
      : second.call(steps, self, bound, at, value);
  };
}

function join(bases: Method[], method: Method, report: Report, refused: Inherited['refused']): Chain {
  const isPlain = bases.every((base, index) => !base.async && !base.observed && !(index && base.inclusive));
  if (isPlain) return bases.reduce(chained, NO_BASE);

  const waiting = waitingChain(
    bases.map((base) => ({ ...base, base: NO_BASE })),
    method.name,
    report,
  );
  const canWait = method.async || !bases.some((base) => base.async);
  const givesPromise = !method.generator && bases.some((base) => base.async && !base.generator);
  const adapted = canWait ? waiting : (givesPromise ? whenSettled : unawaited)(waiting, method, refused);
  const steps = Object.entries(adapted).filter(([, step]) => step);
  return { ...NO_BASE, base: NO_BASE, ...Object.fromEntries(steps) };
}

function fittedTo(method: Method, base: Method): Method {
  if (!base.generator !== !method.generator) return withoutResultChecks(base, method);
  return base.seesPromise && method.async && !method.generator ? withPromisedResult(base) : base;
}

/** An async override cannot get at its own promise, so a `post` that is about one is given its like. */
function withPromisedResult(base: Method): Method {
  const { post } = base;
  if (!post) return base;
  return {
    ...base,
    post(self, bound, at, result) {
      return post.call(this, self, bound, at, Promise.resolve(result));
    },
  };
}

/** A generator's `post` sees what it returns at its end, and that of any other method sees the iterator. */
function withoutResultChecks(base: Method, method: Method): Method {
  if (base.post ?? base.onYield) {
    warn(
      `${method.name} does not inherit the post or onYield of ${base.name}, as only one of the two is a generator.`,
    );
  }
  return { ...base, post: undefined, onYield: undefined };
}

/** The fast way, for contracts that never wait: each compiled step calls that of its base itself. */
function chained(base: Chain, method: Method): Chain {
  const steps = [...STEPS, 'pre' as const].map((name) => [name, method[name] ?? passedUp(base, name)]);
  return { ...NO_BASE, base, parent: method.parent, bind: method.bind!, ...Object.fromEntries(steps) };
}

/** A contract that lacks a step hands the call on to its base, with the base's part of the state. */
function passedUp(base: Chain, name: StepName | 'pre'): Step | Precondition {
  return base[name] === NO_BASE[name] ? base[name] : passingUp(base)[name];
}

/** Written out, because V8 inlines a call by a name, and not one through a computed key. */
function passingUp(base: Chain): Pick<Chain, StepName | 'pre'> {
  type Nested = { __up: Bound };
  return {
    pre: (self, bound, at) => base.pre(self, (bound as Nested).__up, at),
    entry: (self, bound, at) => base.entry(self, (bound as Nested).__up, at),
    old: (self, bound, at) => base.old(self, (bound as Nested).__up, at),
    exit: (self, bound, at) => base.exit(self, (bound as Nested).__up, at),
    post: (self, bound, at, result) => base.post(self, (bound as Nested).__up, at, result),
    onThrow: (self, bound, at, error) => base.onThrow(self, (bound as Nested).__up, at, error),
    onYield: (self, bound, at, value) => base.onYield(self, (bound as Nested).__up, at, value),
  };
}

/** `isNested`: the option `untrack` has put frames between this call and the override. */
function reportingRefusals(report: Report): Inherited['refused'] {
  return function refused(verdict, at, _bound, isNested): undefined {
    const { site, values, details } = verdict as Refusal;
    const declared = readSite(site, values);
    if (isNested) declared.flags.push('untracked');
    reportAt(report, refused, at, declared, details);
  };
}
