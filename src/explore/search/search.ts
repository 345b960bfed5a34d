/*
 * The search for one failing input. Each round does one of three things:
 *
 * - makes a new input from the types, and from what is known so far;
 * - changes an input from the archive, which keeps those that did something new or came nearer to it;
 * - works on one comparison until it turns.
 *
 * When `pre` refuses an input, the comparison that refused it is worked on in the same way.
 */
import { type Failure, isExhaustion } from '../run/failure.ts';
import { stepsOf, withSteps } from '../run/input.ts';
import type { Run } from '../run/run.ts';
import type { Runner } from '../run/runner.ts';
import { quantityOf, type Site } from '../run/site.ts';
import type { Makeable } from '../shapes/makeable.ts';
import type { Shape } from '../shapes/shape.ts';
import { Generator } from '../values/generate.ts';
import { Knowledge } from '../values/knowledge.ts';
import { Anatomy, Mutator } from '../values/mutate.ts';
import { Random } from '../values/random.ts';
import { largestIn, magnitudeOf, sizeOf, type Value } from '../values/value.ts';
import { Archive } from './archive.ts';
import { type Comparison, Hints } from './hints.ts';
import { solveBySecant } from './secant.ts';
import { Tally } from './tally.ts';

const MOST_REPAIRS = 6;
const LONGEST_HISTORY = 50_000;
/** From here on, a number is large enough to explain why correct code ran out of stack or room. */
const LARGE = 1000;

export interface Find {
  input: Value;
  failure: Failure;
}

export class Search {
  readonly tally = new Tally();
  readonly archive: Archive;
  find: Find | undefined;
  /** The smallest input that did not finish. */
  slowest: { input: Value; weight: number } | undefined;
  /** The calls so far, if what they left in the module may matter. */
  readonly history: Value[] = [];

  readonly #runner: Runner;
  readonly #shape: Shape;
  readonly #random: Random;
  readonly #generator: Generator;
  readonly #mutator: Mutator;
  readonly #hints: Hints;
  /** Of the inputs that were made or changed by chance: how many there were, and how many met a refusal. */
  #newInputs = 0;
  #refusals = 0;

  constructor(runner: Runner, shape: Shape, makeable: Makeable, seed: number, extreme: boolean) {
    const knowledge = new Knowledge(extreme);
    this.#runner = runner;
    this.#shape = shape;
    this.#random = new Random(seed);
    this.#generator = new Generator(this.#random, knowledge, makeable);
    this.#mutator = new Mutator(this.#generator);
    this.#hints = new Hints(this.#generator, this.#mutator);
    this.archive = new Archive(this.#random);
    const { file, name } = runner.target;
    runner.registry.beginSearch(file, name, (constant) => knowledge.addConstant(constant));
  }

  /** A few runs. */
  async round(): Promise<void> {
    const random = this.#random;
    const dice = random.next();
    if (dice < 0.3 || this.archive.isEmpty || this.tally.tried < 100) {
      this.#generator.restyle();
      return this.#tryAndRepair(this.#generator.make(this.#shape));
    }
    if (dice < 0.37) return this.#turnComparison();
    const donor = this.archive.pick().anatomy;
    let input = this.#mutator.mutate(this.archive.pick().anatomy, donor);
    for (let more = 0; more < 4 && random.chance(0.35); more++)
      input = this.#mutator.mutate(new Anatomy(input), donor);
    return this.#tryAndRepair(input);
  }

  async #try(input: Value): Promise<Run | undefined> {
    if (this.find) return undefined;
    const runner = this.#runner;
    if (runner.world.usedChance) runner.luck++;
    const run = await runner.run(input);
    this.tally.add(run);

    const largest = run.slowness || run.failure ? largestIn(input) : undefined;
    if (run.slowness || (isExhaustion(run.failure?.error) && magnitudeOf(largest) >= LARGE)) {
      this.#noteSlow(input, largest);
      this.archive.noteOutcomes(runner.recorder.visited);
      return run;
    }
    if (run.failure) this.find = { input, failure: run.failure };
    else if (runner.target.hasModuleState && run.isAccepted && this.history.length < LONGEST_HISTORY)
      this.history.push(...stepsOf(input));

    // Refused calls change nothing, so most inputs go into the archive without them.
    const isTrimmed = run.isAccepted && run.refused.length > 0 && this.#random.chance(0.7);
    const kept = isTrimmed ? withoutRefused(input, run) : input;
    this.archive.consider(kept, runner.recorder.visited, run.isAccepted, runner.recorder.steps);
    return run;
  }

  #noteSlow(input: Value, largest: Value | undefined): void {
    const weight = magnitudeOf(largest) + sizeOf(input);
    if (weight < (this.slowest?.weight ?? Infinity) || !this.slowest) this.slowest = { input, weight };
    const { ceilings } = this.#generator.knowledge;
    if (largest && magnitudeOf(largest) > 30)
      ceilings.set(
        largest.shape,
        Math.min(ceilings.get(largest.shape) ?? Infinity, Math.ceil(magnitudeOf(largest) / 2)),
      );
  }

  async #tryAndRepair(input: Value): Promise<void> {
    const { recorder } = this.#runner;
    const run = await this.#try(input);
    this.#newInputs++;
    if (!run || !recorder.refusal) return;
    // The fewer inputs get through, the more it is worth to mend one.
    const isScarce = ++this.#refusals > this.#newInputs / 2;
    if (!this.#random.chance(isScarce ? 0.5 : 0.15)) return;

    let current: Value | undefined = input;
    for (let count = 0; count < MOST_REPAIRS && current && recorder.refusal && !this.find; count++)
      current = await this.#turn(new Anatomy(current), recorder.refusal, true);
  }

  async #turnComparison(): Promise<void> {
    const slot = this.archive.pickComparison();
    if (!slot) return;
    const { site, entry } = slot;
    // Now and then the input of another slot, in which the same comparison stands in other circumstances.
    const { anatomy } = this.#random.chance(0.3) ? this.archive.pick() : entry;
    if (!(await this.#try(anatomy.root)) || !this.#runner.recorder.wasVisited(site)) return;
    const isNear = site.gap < Infinity && this.#random.chance(0.75);
    const [left, right] = isNear ? [site.nearLeft, site.nearRight] : [site.left, site.right];
    await this.#turn(anatomy, { site, left, right }, false);
  }

  /** Gives the input that it got furthest with. That is also the last to have run. */
  async #turn(input: Anatomy, comparison: Comparison, refused: boolean): Promise<Value | undefined> {
    const difference = quantityOf(comparison.left) - quantityOf(comparison.right);
    const canSolve = Number.isFinite(difference) && difference !== 0;
    const prefersHint = !canSolve || this.#random.chance(refused ? 0.9 : 0.5);
    let turned = prefersHint ? this.#hints.follow(input, comparison, refused) : undefined;
    if (!turned && canSolve) {
      const measure = (moved: Value): Promise<number> => this.#measure(moved, comparison.site, refused);
      turned = await solveBySecant(input, difference, measure, this.#generator);
    }
    if (turned) await this.#try(turned);
    return turned;
  }

  async #measure(input: Value, site: Site, refused: boolean): Promise<number> {
    if (!(await this.#try(input)) || !this.#runner.recorder.wasVisited(site)) return NaN;
    if (refused) return quantityOf(site.left) - quantityOf(site.right);
    return site.gap === Infinity ? 0 : quantityOf(site.nearLeft) - quantityOf(site.nearRight);
  }
}

/** Leaves out the calls that `pre` refused, and any after a failure. */
export function withoutRefused(input: Value, { refused, failure }: Run): Value {
  const steps = stepsOf(input).filter(
    (_, index) => !refused.includes(index) && index < (failure?.steps ?? Infinity),
  );
  return steps.length || input.shape.kind === 'group' ? withSteps(input, steps) : input;
}
