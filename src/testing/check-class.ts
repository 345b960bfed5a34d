// `checkClass`: random sequences of calls on an object, with its contracts as the test.
import * as fc from 'fast-check';
import { inert } from '../runtime/violation/text.ts';
import type { Outcome } from './call.ts';
import { showArguments } from './errors.ts';
import { classNameOf, memberOf, MissingMember } from './member.ts';
import { freshValue, generatedValue, samplesOf, type Arbitraries, type Sample } from './sample.ts';
import { Search, type CheckOptions, type Finding, type Story } from './search.ts';
import { isClass, nameOf, type AnyFunction, type Target } from './target.ts';
import { CLASS_OPTIONS, requireArbitraries, requireFunction, requireOptions } from './validate.ts';

/** The arbitraries for the arguments of each method to call. `[]` reads an accessor, and `[value]` sets it. */
export type Methods<Instance> = {
  readonly [Name in keyof Instance]?: NonNullable<Instance[Name]> extends (...args: infer Args) => unknown
    ? Arbitraries<Args>
    : Arbitraries<[] | [Instance[Name]]>;
};

export interface ClassOptions extends CheckOptions {
  /** The length of the longest sequence. The default is 50. */
  maxCalls?: number;
}

/** A class, or a function that makes an instance. */
export type Maker<Args extends unknown[], Instance> =
  (new (...args: Args) => Instance) | ((...args: Args) => Instance | PromiseLike<Instance>);

interface Step {
  method: string | symbol;
  samples: Sample[];
}

/** The arguments that an object is made with, and the calls on it. */
type Sequence = [creation: Sample[], steps: Step[]];

/**
 * Makes random sequences of calls, each on a new object from `create`, with the contracts as the test. A call
 * that fails the method's own `pre` is left out. Any other violation or error rejects with a `CheckError` that
 * shows the shortest sequence found. So does a run that leaves out nearly every call of a method, or in which
 * no contract ran.
 *
 * @example
 * await checkClass(() => new MinHeap(), { push: [fc.integer()], pop: [] });
 */
export function checkClass<Instance extends object>(
  create: () => Instance | PromiseLike<Instance>,
  methods: Methods<NoInfer<Instance>>,
  options?: ClassOptions,
): Promise<void>;
/**
 * The same, on objects made from generated arguments. Arguments that fail the constructor's `pre` are discarded.
 *
 * @example
 * await checkClass(LruCache, [fc.nat(9)], { set: [fc.string(), fc.nat()], get: [fc.string()] });
 */
export function checkClass<Args extends unknown[], Instance extends object>(
  create: Maker<Args, Instance>,
  arbitraries: Arbitraries<[...Args]>,
  methods: Methods<NoInfer<Instance>>,
  options?: ClassOptions,
): Promise<void>;
/** The same, with the constructor's arbitraries among those of the methods. */
export function checkClass<Args extends unknown[], Instance extends object>(
  create: Maker<Args, Instance>,
  methods: Methods<NoInfer<Instance>> & { constructor: Arbitraries<[...Args]> },
  options?: ClassOptions,
): Promise<void>;
export async function checkClass(
  create: AnyFunction | Maker<never, unknown>,
  ...rest: unknown[]
): Promise<void> {
  const { arbitraries, methods, classOptions = {} } = sortArguments(rest);
  const creator = creatorOf(create as AnyFunction, arbitraries);
  requireOptions(classOptions, CLASS_OPTIONS, 'checkClass');
  const { maxCalls = 50, ...options } = classOptions as ClassOptions;
  const [creation, step] = [samplesOf((arbitraries ?? []) as fc.Arbitrary<unknown>[]), anyStep(methods)];
  const search = new Search(creator.creates === 'new' ? inert(nameOf(creator.fn)) : 'the class', options);
  const player = new Player(search, creator, arbitraries !== undefined);
  const tryUpTo = (maxLength: number, overrides?: CheckOptions): ReturnType<typeof search.run<Sequence>> => {
    const steps = fc.array(step, { minLength: 1, maxLength, size: 'max' });
    return search.run(fc.tuple(creation, steps), (sequence, tell) => player.play(sequence, tell), overrides);
  };

  const { details, finding } = await tryUpTo(maxCalls);
  const { seed, numRuns, numSkips } = details;
  if (finding?.cause instanceof MissingMember) throw finding.cause;
  if (finding) {
    // Shrinking only leaves calls out or simplifies them. A shorter way may take other calls.
    let shortest = finding;
    while (player.stepsIn(shortest) > 1 && !options.endOnFailure) {
      const { finding: shorter } = await tryUpTo(player.stepsIn(shortest) - 1, { seed });
      if (!shorter) break;
      shortest = shorter;
    }
    throw search.failure(
      shortest,
      seed,
      shortest.calls.length ? 'on this sequence of calls' : 'before any call',
    );
  }
  if (arbitraries && details.failed && !details.interrupted)
    throw search.tooManyDiscards('the constructor', numSkips, numRuns, seed);
  player.requireEveryMethodTested(seed);
  search.requireSound(details);
}

/** Plays sequences, and keeps the tally of each method's calls. */
class Player {
  readonly #search: Search;
  readonly #creator: Target;
  /** The object is made from generated arguments, so the story begins with that. */
  readonly #tellsCreation: boolean;
  readonly #tally = new Map<string | symbol, { passed: number; discarded: number }>();

  constructor(search: Search, creator: Target, tellsCreation: boolean) {
    this.#search = search;
    this.#creator = creator;
    this.#tellsCreation = tellsCreation;
  }

  /** Makes one sequence of calls, as far as the first that fails. */
  async play([creation, steps]: Sequence, tell: (story: Story) => void): Promise<Finding | undefined> {
    const values = creation.map(freshValue);
    let story: Story = { calls: [], counterexample: [] };
    if (this.#tellsCreation)
      story = withCall(story, this.#showCreation(values), { method: 'constructor', samples: creation });
    tell(story);
    const created = await this.#search.call(undefined, this.#creator, values, story);
    if (created.status === 'failed') return { ...story, cause: created.thrown };
    if (created.status !== 'passed') throw new fc.PreconditionFailure();
    const instance = created.result as object;
    this.#search.subject = classNameOf(instance);

    for (const step of steps) {
      const args = step.samples.map(freshValue);
      const { target, show } = memberOf(instance, step.method, args.length);
      const next = withCall(story, show(showArguments(args)), step);
      tell(next);
      const outcome = await this.#search.call(String(step.method), target, args, next);
      if (outcome.status === 'failed') return { ...next, cause: outcome.thrown };
      if (outcome.status === 'passed') story = next;
      this.#count(step, outcome.status);
    }
    return undefined;
  }

  stepsIn({ calls }: Story): number {
    return calls.length - Number(this.#tellsCreation);
  }

  requireEveryMethodTested(seed: number): void {
    for (const [method, { passed, discarded }] of this.#tally) {
      const isStarved = discarded > passed * this.#search.parameters.maxSkipsPerRun;
      if (isStarved) throw this.#search.tooManyDiscards(String(method), discarded, passed, seed);
    }
  }

  #showCreation(args: unknown[]): string {
    const { fn, creates } = this.#creator;
    return `${creates === 'new' ? 'new ' : ''}${inert(nameOf(fn)) || 'create'}(${showArguments(args)})`;
  }

  #count({ method }: Step, status: Exclude<Outcome['status'], 'failed'>): void {
    const counts = this.#tally.get(method) ?? { passed: 0, discarded: 0 };
    counts[status]++;
    this.#tally.set(method, counts);
  }
}

function withCall({ calls, counterexample }: Story, text: string, { method, samples }: Step): Story {
  return {
    calls: [...calls, text],
    counterexample: [...counterexample, { method, args: samples.map(generatedValue) }],
  };
}

/** The constructor's arbitraries stand before the methods, among them, or nowhere. */
function sortArguments(given: unknown[]): { arbitraries: unknown; methods: unknown; classOptions: unknown } {
  const [first, second, third] = given;
  if (Array.isArray(first)) return { arbitraries: first, methods: second, classOptions: third };
  if (!Object.hasOwn(Object(first), 'constructor'))
    return { arbitraries: undefined, methods: first, classOptions: second };
  const { constructor, ...methods } = first as Record<string, unknown>;
  return { arbitraries: constructor, methods, classOptions: second };
}

function creatorOf(fn: AnyFunction, arbitraries: unknown): Target {
  requireFunction(fn, 'The first argument of checkClass');
  if (arbitraries !== undefined) {
    requireArbitraries(arbitraries, 'checkClass, for the constructor,');
    return { fn, creates: isClass(fn) ? 'new' : 'factory' };
  }
  if (!isClass(fn)) return { fn, creates: 'as given' };
  throw new TypeError(
    'checkClass takes a function that makes an instance, such as () => new Stack(), not the class alone. ' +
      'A class needs the arbitraries for its constructor: checkClass(Stack, [], { … })',
  );
}

function anyStep(methods: unknown): fc.Arbitrary<Step> {
  const names = Reflect.ownKeys(Object(methods) === methods ? (methods as object) : {});
  if (!names.length || Array.isArray(methods)) {
    throw new TypeError('checkClass needs the methods to call, such as { push: [fc.integer()], pop: [] }');
  }
  return fc.oneof(
    ...names.map((method) => {
      const arbitraries: unknown = Reflect.get(methods as object, method);
      requireArbitraries(arbitraries, `checkClass, for ${String(method)},`);
      return samplesOf(arbitraries).map((samples) => ({ method, samples }));
    }),
  );
}
