// Explores one target on instrumented code: searches until the time is up, and shrinks what it finds.
import { type Script, scriptOf } from '../report/script.ts';
import { isExhaustion } from '../run/failure.ts';
import { inputShape, stepsOf, withSteps } from '../run/input.ts';
import type { Run } from '../run/run.ts';
import { BUDGET, type Program, Runner } from '../run/runner.ts';
import { nextTask, realNow } from '../run/world.ts';
import type { Target } from '../shapes/shape.ts';
import { Makeable } from '../shapes/makeable.ts';
import { Printer } from '../values/print.ts';
import { hashOf } from '../values/random.ts';
import { compound, type Value } from '../values/value.ts';
import { type Reach, reachOf } from './coverage.ts';
import { type Find, Search, withoutRefused } from './search.ts';
import { shrink } from './shrink.ts';

/** An input that is over the usual budget gets this one, once, before the target is called slow. */
const LAST_BUDGET = 200 * BUDGET;
const MOST_SHRINKS = 6000;
const SECONDS_TO_SHRINK = 3;
const MILLISECONDS_BETWEEN_BREATHS = 25;

export interface Settings {
  seconds: number;
  seed: number;
  extreme: boolean;
  /** Ends the search early, so that tests and benchmarks need not depend on a clock. */
  mostInputs?: number | undefined;
  /** Milliseconds since any fixed moment. */
  clock?: (() => number) | undefined;
}

/** A failure that has yet to be confirmed on uninstrumented code. */
export interface Suspect {
  input: Value;
  signature: string;
  luck: number;
  isExtreme: boolean;
}

export interface Exploration extends Reach {
  tried: number;
  accepted: number;
  /** The inputs that were cut short for taking too long. */
  stopped: number;
  thrown: Record<string, number>;
  /** The members that threw an error that they may throw, and never returned. */
  alwaysThrow: string[];
  called: string[];
  forbidden: string | undefined;
  suspect: Suspect | undefined;
  slow: { script: Script; reason: string } | undefined;
}

export function explore(target: Target, program: Program, settings: Settings): Promise<Exploration> {
  const runner = new Runner(target, program);
  const { stackTraceLimit } = Error;
  return runner
    .during(() => {
      // No stack is read here, and taking one is most of what an error costs.
      Error.stackTraceLimit = 0;
      return new Explorer(runner, settings).explore();
    })
    .finally(() => (Error.stackTraceLimit = stackTraceLimit));
}

class Explorer {
  readonly #runner: Runner;
  readonly #settings: Settings;
  readonly #clock: () => number;
  #lastBreath = realNow();

  constructor(runner: Runner, settings: Settings) {
    this.#runner = runner;
    this.#settings = settings;
    this.#clock = settings.clock ?? realNow;
  }

  async explore(): Promise<Exploration> {
    const search = await this.#search(false);
    const slow = search.find ? undefined : await this.#judgeSlowest(search);
    const last = this.#settings.extreme && !search.find && !slow ? await this.#search(true) : search;
    const suspect = last.find && {
      input: await this.#minimise(last.find, last.history),
      signature: last.find.failure.signature,
      luck: this.#runner.luck,
      isExtreme: last !== search,
    };
    const { tried, accepted, stopped, thrown, threw, returned, called, forbidden } = search.tally;
    return {
      ...reachOf(this.#runner, search.archive),
      ...{ tried, accepted, stopped, forbidden, suspect, slow },
      thrown: Object.fromEntries(thrown),
      alwaysThrow: [...threw].filter((member) => !returned.has(member)),
      called: [...called],
    };
  }

  async #search(extreme: boolean): Promise<Search> {
    const { seconds, seed, mostInputs = Infinity } = this.#settings;
    const { target, program } = this.#runner;
    const shape = inputShape({ ...target, usesTime: target.usesTime && !program.needsRealTime });
    // Each target has chance of its own, so that `--filter` repeats what a whole run found.
    const search = new Search(
      this.#runner,
      shape,
      new Makeable([shape]),
      seed ^ hashOf(target.name),
      extreme,
    );
    const end = this.#clock() + seconds * 1000;
    while (!search.find && search.tally.tried < mostInputs) {
      await search.round();
      if (this.#needsBreath() && (await this.#breathe()) >= end) break;
    }
    return search;
  }

  #needsBreath(): boolean {
    return realNow() - this.#lastBreath > MILLISECONDS_BETWEEN_BREATHS;
  }

  /** Lets the host see that we are alive, and gives the time. */
  async #breathe(): Promise<number> {
    await nextTask();
    this.#lastBreath = realNow();
    return this.#clock();
  }

  /** Correct code is over budget too, if the input is large. So the least such input gets far longer to end. */
  async #judgeSlowest(search: Search): Promise<Exploration['slow']> {
    if (!search.slowest) return undefined;
    const input = await this.#shrink(search.slowest.input, ({ slowness }) => !!slowness, 300);
    const run = await this.#runner.run(input, LAST_BUDGET);
    const script = this.#print(input, run);
    if (run.slowness === 'stall') return { script, reason: 'its promise never settled' };
    if (run.slowness)
      return {
        script,
        reason: `it had not ended after ${LAST_BUDGET.toLocaleString('en')} calls and cycles`,
      };
    if (isExhaustion(run.failure?.error)) return { script, reason: `it is too large: ${run.failure!.error}` };
    if (run.failure) search.find = { input, failure: run.failure };
    return undefined;
  }

  #print(input: Value, { builder, gave }: Run): Script {
    const { target, program } = this.#runner;
    return scriptOf(target, input, new Printer(builder.calls, program.printGiven), { gave });
  }

  async #minimise({ input, failure }: Find, history: Value[]): Promise<Value> {
    const fails = (run: Run): boolean => run.failure?.signature === failure.signature;
    const { hasModuleState, maker } = this.#runner.target;
    if (!hasModuleState) return this.#shrink(input, fails, MOST_SHRINKS);

    const failsAfresh = async (candidate: Value): Promise<boolean> => fails(await this.#runAfresh(candidate));
    if (maker || (await failsAfresh(input))) {
      const smaller = await this.#shrink(input, fails, MOST_SHRINKS);
      if (await failsAfresh(smaller)) return smaller;
      if (maker) return input;
    }
    const steps = await withEarlierCalls(input, history, failsAfresh);
    return steps ? this.#shrink(steps, fails, 400, true) : input;
  }

  async #runAfresh(input: Value): Promise<Run> {
    await this.#runner.reload();
    return this.#runner.run(input, LAST_BUDGET);
  }

  async #shrink(
    input: Value,
    fails: (run: Run) => boolean,
    mostRuns: number,
    afresh = false,
  ): Promise<Value> {
    const end = this.#clock() + SECONDS_TO_SHRINK * 1000;
    let runs = 0;
    const stillFails = async (candidate: Value): Promise<Value | undefined> => {
      runs++;
      if (this.#needsBreath() && (await this.#breathe()) >= end) runs = Infinity;
      const run = await (afresh ? this.#runAfresh(candidate) : this.#runner.run(candidate));
      return fails(run) ? withoutRefused(candidate, run) : undefined;
    };
    return shrink((await stillFails(input)) ?? input, stillFails, () => runs >= mostRuns);
  }
}

/** For a failure that needs what earlier calls left in the module: finds a short stretch of them that will do. */
async function withEarlierCalls(
  input: Value,
  history: Value[],
  fails: (input: Value) => Promise<boolean>,
): Promise<Value | undefined> {
  const anyLength = compound({ ...input.shape, facts: { min: 1 } }, []);
  const after = (earlier: Value[]): Value => withSteps(anyLength, [...earlier, ...stepsOf(input)]);
  if (!(await fails(after(history)))) return undefined;
  let earlier = history;
  while (earlier.length > 1) {
    const halves = [earlier.slice(earlier.length >> 1), earlier.slice(0, earlier.length >> 1)];
    if (await fails(after(halves[0]!))) earlier = halves[0]!;
    else if (await fails(after(halves[1]!))) earlier = halves[1]!;
    else break;
  }
  return after(earlier);
}
