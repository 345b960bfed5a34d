import { joined } from './joined.ts';
import { reportAt, type At } from './member.ts';
import {
  STEPS,
  type Bound,
  type Inherited,
  type Method,
  type Step,
  type Steps,
  type Verdict,
} from './method.ts';
import { warnOnce } from './promises.ts';
import type { Refusal } from './refusal.ts';
import { readSite } from './site.ts';
import { whenSettled } from './when-settled.ts';

/** The contracts of the methods that `method` overrides, base first, as one. */
export function inherit(method: Method, declared: Method[]): Inherited | undefined {
  if (!declared.length) return undefined;
  const bases = declared.map((base) =>
    !base.generator === !method.generator ? base : withoutResultChecks(base, method),
  );
  const isPlain = bases.every((base, index) => !base.async && !base.observed && !(index && base.inclusive));
  if (isPlain) return bases.reduce<Inherited | undefined>(chained, undefined);
  const prompt = { ...joined(bases, method.name), refused };
  const cannotWait =
    !method.async && !method.generator && bases.some((base) => base.async && !base.generator);
  return cannotWait ? whenSettled(prompt, method) : prompt;
}

/** A generator's `post` sees what it returns at its end, and that of any other method sees the iterator. */
function withoutResultChecks(base: Method, method: Method): Method {
  if (base.post ?? base.onYield) {
    warnOnce(
      `${method.name} does not inherit the post or onYield of ${base.name}, as only one of the two is a generator.`,
    );
  }
  return { ...base, post: undefined, onYield: undefined };
}

/** The fast way, for contracts that never wait: each compiled step calls that of its base itself. */
function chained(base: Steps | undefined, method: Method): Inherited {
  const [entry, old, exit, post, onThrow, onYield] = STEPS.map(
    (name) => method[name] ?? passedUp(base, name),
  );
  const pre = method.pre ?? (passedUp(base, 'pre') as Steps['pre']);
  return {
    base,
    parent: method.parent,
    bind: method.bind!,
    pre,
    entry,
    old,
    exit,
    post,
    onThrow,
    onYield,
    refused,
  };
}

function passedUp(base: Steps | undefined, name: (typeof STEPS)[number] | 'pre'): Step | undefined {
  const step = base?.[name] as Step | undefined;
  return (
    step && ((self, bound, at, value) => step.call(base, self, (bound as { __up: Bound }).__up, at, value))
  );
}

function refused(verdict: Verdict, at: At): undefined {
  const { site, values, details } = verdict as Refusal;
  reportAt(refused, at, readSite(site, values), details);
}
