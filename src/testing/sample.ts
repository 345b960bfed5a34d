// Wraps the user's arbitraries, so that every call gets arguments of its own.
import * as fc from 'fast-check';
import { asShrinks } from './fast-check.ts';
import { copyOf, isObject, isPlain, objectsIn } from './plain-data.ts';

/** One fast-check arbitrary for each parameter. */
export type Arbitraries<Args extends readonly unknown[]> = {
  readonly [Index in keyof Args]: fc.Arbitrary<Args[Index]>;
};

/**
 * A generated argument that can be made again. The code under test may mutate what it is given, which would
 * mislead both the shrinker and the report.
 */
export interface Sample {
  /** Never given to the code under test. */
  pristine: fc.Value<unknown>;
  /** Repeats the same random draws, then the same shrinking steps. Exact, but slower with every step. */
  replay(): fc.Value<unknown>;
  /** An equal value for the code under test. */
  fresh(): unknown;
}

/** Shrinking stops there, since replays take quadratic time. */
const MAX_REPLAYED_STEPS = 200_000;

class Samples extends fc.Arbitrary<Sample> {
  readonly #source: fc.Arbitrary<unknown>;
  /** The objects that the source hands out but does not make. Their identity may matter, so they are not copied. */
  readonly #constants = new WeakSet<object>();
  #replayedSteps = 0;

  constructor(source: fc.Arbitrary<unknown>) {
    super();
    this.#source = source;
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<Sample> {
    this.#replayedSteps = 0;
    const start = random.clone();
    const pristine = this.#source.generate(random, bias);
    const replay = (): fc.Value<unknown> => this.#source.generate(start.clone(), bias);
    return new fc.Value({ pristine, replay, fresh: () => this.#replayed(pristine, replay) }, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Sample {
    return isObject(value) && 'pristine' in value;
  }

  shrink(parent: Sample): fc.Stream<fc.Value<Sample>> {
    return asShrinks(this.#shrinks(parent));
  }

  *#shrinks(parent: Sample): Generator<fc.Value<Sample>> {
    // The parent may never have been used, and so not have shown its constants.
    freshValue(parent);
    const inherited = new Set(this.#madeObjects(parent.pristine));
    const twins = this.#smaller(parent.pristine);
    let count = 0;
    for (const pristine of this.#smaller(parent.pristine)) {
      if (this.#replayedSteps >= MAX_REPLAYED_STEPS) return;
      const index = count++;
      const twin: fc.Value<unknown> = twins.next().value ?? pristine;
      const replay = (): fc.Value<unknown> => {
        this.#replayedSteps += index + 1;
        return nthOrLast(this.#smaller(parent.replay()), index) ?? pristine;
      };
      const fresh = (): unknown => {
        const made = this.#madeObjects(pristine);
        const inTwin = new Set(this.#madeObjects(twin));
        const mayBeConstant = (object: object): boolean => inTwin.has(object) && !inherited.has(object);
        // A copy is quick, but would lose `#private` fields, closures, and the identity of a constant.
        const canCopy = made.every(isPlain) && !made.some(mayBeConstant);
        return canCopy ? copyOf(pristine.value_, made) : this.#replayed(pristine, replay);
      };
      yield new fc.Value({ pristine, replay, fresh }, undefined);
    }
  }

  #smaller({ value_, context }: fc.Value<unknown>): IterableIterator<fc.Value<unknown>> {
    return this.#source.shrink(value_, context);
  }

  #madeObjects({ value_ }: fc.Value<unknown>): object[] {
    return [...objectsIn(value_, this.#constants)].filter((object) => !this.#constants.has(object));
  }

  /** What a replay shares with the original is a constant. */
  #replayed(pristine: fc.Value<unknown>, replay: Sample['replay']): unknown {
    const again = replay();
    const original = new Set(this.#madeObjects(pristine));
    for (const object of this.#madeObjects(again)) if (original.has(object)) this.#constants.add(object);
    return again.value;
  }
}

function nthOrLast<T>(items: Iterable<T>, index: number): T | undefined {
  let found: T | undefined;
  let count = 0;
  for (found of items) if (count++ === index) break;
  return found;
}

/** The arguments of one call. */
export function samplesOf(arbitraries: readonly fc.Arbitrary<unknown>[]): fc.Arbitrary<Sample[]> {
  return fc.tuple(...arbitraries.map((arbitrary) => new Samples(arbitrary)));
}

export function freshValue({ pristine, fresh }: Sample): unknown {
  return isObject(pristine.value_) ? fresh() : pristine.value_;
}

export function generatedValue({ pristine }: Sample): unknown {
  return pristine.value_;
}
