import fc from 'fast-check';

/** One fast-check arbitrary for each parameter. */
export type Arbitraries<Args extends readonly unknown[]> = {
  readonly [Index in keyof Args]: fc.Arbitrary<Args[Index]>;
};

/**
 * A generated argument that can be made again. The code under test may mutate what it is given, which would
 * mislead both the shrinker and the report. A deep copy would lose `#private` fields and the identity of
 * constants, so each call gets a replay: the same random draws, then the same shrinking steps.
 */
export interface Sample {
  /** Never given to the code under test. */
  pristine: fc.Value<unknown>;
  replay(): fc.Value<unknown>;
}

class Replayable extends fc.Arbitrary<Sample> {
  readonly #source: fc.Arbitrary<unknown>;

  constructor(source: fc.Arbitrary<unknown>) {
    super();
    this.#source = source;
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<Sample> {
    const start = random.clone();
    const pristine = this.#source.generate(random, bias);
    return new fc.Value({ pristine, replay: () => this.#source.generate(start.clone(), bias) }, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Sample {
    return Object(value) === value && 'replay' in (value as object);
  }

  shrink(parent: Sample): fc.Stream<fc.Value<Sample>> {
    const smaller = (from: fc.Value<unknown>): fc.Stream<fc.Value<unknown>> =>
      this.#source.shrink(from.value_, from.context);
    let count = 0;
    return smaller(parent.pristine).map((pristine) => {
      const index = count++;
      const replay = (): fc.Value<unknown> => smaller(parent.replay()).getNthOrLast(index) ?? pristine;
      return new fc.Value({ pristine, replay }, undefined);
    });
  }
}

/** The arguments of one call. */
export function samplesOf(arbitraries: readonly fc.Arbitrary<unknown>[]): fc.Arbitrary<Sample[]> {
  return fc.tuple(...arbitraries.map((arbitrary) => new Replayable(arbitrary)));
}

export function freshValue({ pristine, replay }: Sample): unknown {
  const isPrimitive = Object(pristine.value_) !== pristine.value_;
  return isPrimitive ? pristine.value_ : replay().value;
}

export function generatedValue({ pristine }: Sample): unknown {
  return pristine.value_;
}
