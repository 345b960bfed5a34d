// The user's fast-check arbitraries, from contract.inputs.ts. They are driven through `generate` and `shrink`, which
// every arbitrary has and which stay synchronous in every version, so fast-check itself is needed only for printing.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { formatValue } from '../../runtime/index.ts';
import type { Givens } from '../search/prepare.ts';
import { Random } from '../values/random.ts';

interface Generated {
  value: unknown;
  value_: unknown;
  context: unknown;
}

interface Arbitrary {
  generate(random: ArbitraryRandom, biasFactor: number | undefined): Generated;
  shrink(value: unknown, context: unknown): Iterable<Generated>;
}

const SECTIONS = ['default', 'module.exports', 'inputs', 'types', 'functions'];

export class Arbitraries implements Givens {
  /** By a type's name, or by `function(0)` or `function(name)` for a parameter. */
  readonly #all = new Map<string, Arbitrary>();
  #stringify: (value: unknown) => string = formatValue;

  static async load(file: string | undefined): Promise<Arbitraries> {
    const arbitraries = new Arbitraries();
    if (!file) return arbitraries;
    arbitraries.#read(await import(pathToFileURL(file).href), true);
    try {
      const fastCheck = await import(pathToFileURL(createRequire(file).resolve('fast-check')).href);
      arbitraries.#stringify = fastCheck.stringify ?? fastCheck.default.stringify;
    } catch {
      // The arbitraries came from elsewhere. Our own printer will do.
    }
    return arbitraries;
  }

  /** Among the exports themselves there may be helpers, which are no mistake. */
  #read(entries: object, isModule: boolean, section = ''): void {
    for (const [name, entry] of Object.entries(entries)) {
      const isObject = typeof entry === 'object' && entry !== null;
      if (isArbitrary(entry)) this.#all.set(section === 'functions' ? `${name}(*)` : name, entry);
      else if (isObject && SECTIONS.includes(name)) this.#read(entry, false, name);
      else if (isObject && Object.values(entry).some(isArbitrary)) this.#readParameters(name, entry);
      else if (!isModule)
        throw new Error(
          `\`${name}\` must be a fast-check arbitrary for a type, or a list of them for a function.`,
        );
    }
  }

  #readParameters(callee: string, parameters: object): void {
    for (const [key, entry] of Object.entries(parameters)) {
      if (isArbitrary(entry)) this.#all.set(`${callee}(${key})`, entry);
      else if (entry !== undefined)
        throw new Error(`parameter ${key} of \`${callee}\` is not a fast-check arbitrary.`);
    }
  }

  hasType(name: string): boolean {
    return this.#all.has(name);
  }

  keyForParameter(callee: string, index: number, name: string | undefined): string | undefined {
    const callees = [callee, callee.replace(/\.constructor$/, '')];
    return callees
      .flatMap((each) => [`${each}(${index})`, `${each}(${name})`])
      .find((key) => this.#all.has(key));
  }

  keyForArguments(callee: string): string | undefined {
    return [`${callee}(*)`, ...(/^[A-Z]\w*$/.test(callee) ? [] : [callee])].find((key) => this.#all.has(key));
  }

  /** A recipe is a seed, and then the index of each shrink that was taken: `12:0:3`. */
  make(key: string, recipe: string): unknown {
    const arbitrary = this.#all.get(key)!;
    const [seed, ...shrinks] = recipe.split(':').map(Number) as [number, ...number[]];
    let generated = arbitrary.generate(new ArbitraryRandom(seed), seed % 2 ? 2 : undefined);
    for (const index of shrinks)
      generated = nth(arbitrary.shrink(generated.value_, generated.context), index);
    return generated.value;
  }

  print(key: string, recipe: string): string {
    // fast-check writes a method as `"send":send() {}`, which does not parse.
    return this.#stringify(this.make(key, recipe)).replace(/"(\w+)":(?=(?:async\s+)?\*?\s*\1\s*\()/g, '');
  }
}

function isArbitrary(value: unknown): value is Arbitrary {
  const { generate, shrink } = (value ?? {}) as Partial<Arbitrary>;
  return typeof generate === 'function' && typeof shrink === 'function';
}

function nth<T>(items: Iterable<T>, index: number): T {
  let passed = 0;
  for (const item of items) if (passed++ === index) return item;
  throw new RangeError('there is no such shrink');
}

/** What fast-check's class `Random` offers an arbitrary. */
class ArbitraryRandom {
  readonly #random: Random;

  constructor(seed: number) {
    this.#random = new Random(seed);
  }
  clone(): ArbitraryRandom {
    return new ArbitraryRandom(this.nextInt());
  }
  next(bits: number): number {
    return this.#random.below(2 ** bits);
  }
  nextBoolean(): boolean {
    return this.#random.chance(0.5);
  }
  nextDouble(): number {
    return this.#random.next();
  }
  nextInt(min = -(2 ** 31), max = 2 ** 31 - 1): number {
    return Number(this.nextBigInt(BigInt(min), BigInt(max)));
  }
  nextBigInt(min: bigint, max: bigint): bigint {
    const count = max - min + 1n;
    let bits = 0n;
    for (let range = 1n; range < count << 16n; range <<= 32n) bits = (bits << 32n) | BigInt(this.next(32));
    return min + (bits % count);
  }
  getState(): undefined {
    return undefined;
  }
}
