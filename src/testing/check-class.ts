import fc from 'fast-check';
import { showArguments } from './errors.ts';
import { classNameOf, memberOf, MissingMember } from './member.ts';
import { targetOf } from './reflection.ts';
import { freshValue, generatedValue, samplesOf, type Arbitraries, type Sample } from './sample.ts';
import { Search, type CheckOptions, type Finding, type Story } from './search.ts';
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

interface Step {
  method: string | symbol;
  samples: Sample[];
}

type Tally = Map<string | symbol, { passed: number; discarded: number }>;

/**
 * Makes random sequences of calls, each on a new object from `create`, with the contracts as the test. A call
 * that fails the method's own `pre` is left out. Any other violation or error rejects with a `CheckError` that
 * shows the shortest sequence found. So does a run that leaves out nearly every call of a method, or in which
 * no contract ran.
 *
 * @example
 * await checkClass(() => new MinHeap(), { push: [fc.integer()], pop: [] });
 */
export async function checkClass<Instance extends object>(
  create: () => Instance | PromiseLike<Instance>,
  methods: Methods<NoInfer<Instance>>,
  classOptions: ClassOptions = {},
): Promise<void> {
  requireFactory(create);
  requireOptions(classOptions, CLASS_OPTIONS, 'checkClass');
  const { maxCalls = 50, ...options } = classOptions;
  const step = anyStep(methods);
  const search = new Search('the class', options);
  const tally: Tally = new Map();
  const tryUpTo = (maxLength: number, overrides?: CheckOptions): ReturnType<typeof search.run<Step[]>> =>
    search.run(
      fc.array(step, { minLength: 1, maxLength, size: 'max' }),
      (steps, tell) => play(search, create, steps, tally, tell),
      overrides,
    );

  const { details, finding } = await tryUpTo(maxCalls);
  const { seed } = details;
  if (finding?.cause instanceof MissingMember) throw finding.cause;
  if (finding) {
    // Shrinking only leaves calls out or simplifies them. A shorter way may take other calls.
    let shortest = finding;
    while (shortest.calls.length > 1 && !options.endOnFailure) {
      const { finding: shorter } = await tryUpTo(shortest.calls.length - 1, { seed });
      if (!shorter) break;
      shortest = shorter;
    }
    const when = shortest.calls.length ? 'on this sequence of calls' : 'before any call';
    throw search.failure(shortest, seed, when);
  }
  for (const [method, { passed, discarded }] of tally) {
    const isStarved = discarded > passed * search.parameters.maxSkipsPerRun;
    if (isStarved) throw search.tooManyDiscards(String(method), discarded, passed, seed);
  }
  search.requireSound(details);
}

/** Makes one sequence of calls, as far as the first that fails. */
async function play(
  search: Search,
  create: () => unknown,
  steps: Step[],
  tally: Tally,
  tell: (story: Story) => void,
): Promise<Finding | undefined> {
  let story: Story = { calls: [], counterexample: [] };
  tell(story);
  let instance: unknown;
  const creation = targetOf(async () => void (instance = await create()));
  const created = await search.call(undefined, creation, [], story);
  if (created.status === 'failed') return { ...story, cause: created.thrown };
  fc.pre(created.status === 'passed');
  search.subject = classNameOf(instance);

  for (const { method, samples } of steps) {
    const args = samples.map(freshValue);
    const { target, show } = memberOf(instance as object, method, args.length);
    const next = {
      calls: [...story.calls, show(showArguments(args))],
      counterexample: [...story.counterexample, { method, args: samples.map(generatedValue) }],
    };
    tell(next);
    const outcome = await search.call(String(method), target, args, next);
    if (outcome.status === 'failed') return { ...next, cause: outcome.thrown };
    if (outcome.status === 'passed') story = next;
    const counts = tally.get(method) ?? { passed: 0, discarded: 0 };
    counts[outcome.status]++;
    tally.set(method, counts);
  }
  return undefined;
}

function anyStep(methods: object): fc.Arbitrary<Step> {
  const names = Reflect.ownKeys(Object(methods) === methods ? methods : {});
  if (!names.length || Array.isArray(methods)) {
    throw new TypeError('checkClass needs the methods to call, such as { push: [fc.integer()], pop: [] }');
  }
  return fc.oneof(
    ...names.map((method) => {
      const arbitraries: unknown = Reflect.get(methods, method);
      requireArbitraries(arbitraries, `checkClass, for ${String(method)},`);
      return samplesOf(arbitraries).map((samples) => ({ method, samples }));
    }),
  );
}

function requireFactory(create: unknown): void {
  requireFunction(create, 'The first argument of checkClass');
  if (/^class\b/.test(String(create))) {
    throw new TypeError(
      'checkClass takes a function that makes an instance, such as () => new Stack(), not the class',
    );
  }
}
