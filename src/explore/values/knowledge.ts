// What a search has learnt about the inputs that are worth making: the source's constants, and what `pre` asked for.
import type { Facts, Shape } from '../shapes/shape.ts';
import { wordsIn } from './patterns.ts';

/** Products of two everyday numbers are still exact. */
const EVERYDAY_LIMIT = 1e6;
const LARGEST_BIGINT = 2 ** 256;
const MOST_CONSTANTS = 200;

export type Constant = number | string | RegExp;

export class Knowledge {
  readonly numbers: number[] = [];
  readonly strings: string[] = [];
  readonly patterns: RegExp[] = [];
  /** Also try NaN, the infinities and huge values. */
  readonly extreme: boolean;
  /** The largest everyday number. It grows to take in the numbers that the code itself mentions. */
  limit = EVERYDAY_LIMIT;
  /** The same for a bigint, which also takes in what is too large for a number, such as `10n ** 18n`. */
  bigintLimit = EVERYDAY_LIMIT;
  /** Numbers above these made the code run for too long. */
  readonly ceilings = new Map<Shape, number>();
  /** These are guesses, from single refusals. So the generator follows them most of the time, and not always. */
  readonly #guesses = new Map<Shape, Facts>();
  readonly #known = new Set<string>();

  constructor(extreme: boolean) {
    this.extreme = extreme;
  }

  addConstant(constant: Constant): void {
    const key = typeof constant + String(constant);
    if (this.#known.has(key) || this.#known.size > MOST_CONSTANTS) return;
    this.#known.add(key);
    if (typeof constant === 'string') this.strings.push(constant);
    else if (typeof constant !== 'number') {
      this.patterns.push(constant);
      for (const word of wordsIn(constant)) this.addConstant(word);
    } else this.#addNumber(constant);
  }

  #addNumber(number: number): void {
    const size = Math.abs(number);
    const reach = size > EVERYDAY_LIMIT ? 2 * size : 0;
    if (size <= LARGEST_BIGINT) this.bigintLimit = Math.max(this.bigintLimit, reach);
    if (size < Number.MAX_SAFE_INTEGER / 2) {
      this.numbers.push(number);
      this.limit = Math.max(this.limit, reach);
    }
  }

  guessesAbout(shape: Shape): Facts | undefined {
    return this.#guesses.get(shape);
  }

  guess(shape: Shape, facts: Facts): void {
    const merged = { ...this.#guesses.get(shape), ...facts };
    const contradicts = (merged.min ?? -Infinity) > (merged.max ?? Infinity);
    this.#guesses.set(shape, contradicts ? facts : merged);
  }
}
