// Makes new values. Each input is made in one style, such as "small integers, in sorted lists of one length": values
// that are drawn apart from each other are hardly ever sorted, rectangular, or all whole numbers.
import type { Makeable } from '../shapes/makeable.ts';
import type { Facts, Primitive, Shape } from '../shapes/shape.ts';
import type { Knowledge } from './knowledge.ts';
import { extremeNumber, fit, NUMBER_MAKERS, type NumberMaker, obey, timestamp } from './numbers.ts';
import { stringMatching } from './patterns.ts';
import type { Random } from './random.ts';
import { STRING_MAKERS, type StringMaker, withLength } from './strings.ts';
import { atom, chosen, compound, type Value } from './value.ts';

const DEEPEST = 14;
export const LONGEST = 1100;

interface Style {
  /** If absent, each number is of its own sort. Likewise for strings. */
  numbers: NumberMaker | undefined;
  strings: StringMaker | undefined;
  longest: number;
  /** Which lists have the same length: all, or those of one shape, as the rows of a grid do. */
  sameLength: 'all' | 'shape' | undefined;
  isSorted: boolean;
  followsGuesses: boolean;
  /** How likely a primitive is to repeat an earlier one, as an id or a key does. */
  reuse: number;
}

export class Generator {
  readonly random: Random;
  readonly knowledge: Knowledge;
  readonly #makeable: Makeable;
  #style!: Style;
  /** How many more values the input may get before its lists and recursion are cut short. */
  #room = 0;
  #numbers: number[] = [];
  #strings: string[] = [];
  #lengths = new Map<Shape | undefined, number>();
  /** The options of each choice, with some left out and some repeated: a stack that is mostly pushed gets deep. */
  #favourites = new Map<Shape, Shape[]>();

  constructor(random: Random, knowledge: Knowledge, makeable: Makeable) {
    this.random = random;
    this.knowledge = knowledge;
    this.#makeable = makeable;
    this.restyle();
  }

  /** Begins another input, or another change to one, whose primitives may be repeated. */
  restyle(numbers: number[] = [], strings: string[] = []): void {
    const { random } = this;
    this.#style = {
      numbers: random.chance(0.6) ? random.pick(NUMBER_MAKERS) : undefined,
      strings: random.chance(0.6) ? random.pick(STRING_MAKERS) : undefined,
      longest: random.pick([1, 2, 3, 3, 4, 4, 5, 6, 8, 12, 20, 40]),
      sameLength: random.pick(['all', 'shape', 'shape', undefined, undefined] as const),
      isSorted: random.chance(0.2),
      followsGuesses: random.chance(0.9),
      reuse: random.pick([0, 0.1, 0.3, 0.6]),
    };
    this.#room = 30 + this.#style.longest * 10;
    this.#numbers = numbers.slice(0, 40);
    this.#strings = strings.slice(0, 40);
    if (this.#lengths.size) this.#lengths = new Map();
    if (this.#favourites.size) this.#favourites = new Map();
  }

  make(shape: Shape, depth = 0): Value {
    this.#room--;
    switch (shape.kind) {
      case 'number':
      case 'bigint':
        return this.number(shape, this.#makeNumber(shape));
      case 'string':
        return atom(shape, this.#makeString(shape));
      case 'given':
        return atom(shape, String(this.random.below(2 ** 31)));
      case 'choice':
        return compound(shape, [this.make(this.#pickOption(shape, depth), depth + 1)]);
      case 'list':
        return this.#makeList(shape, depth);
      case 'group':
        if (shape.form!.is === 'date')
          return compound(shape, [atom(shape.parts[0]!, timestamp(this.random))]);
        return compound(
          shape,
          shape.parts.map((part) => this.make(part, shape.form!.is === 'call' ? 1 : depth + 1)),
        );
      default:
        return atom(shape, shape.value);
    }
  }

  number(shape: Shape, number: number): Value {
    return atom(shape, fit(number, shape, this.knowledge));
  }

  #factsAbout(shape: Shape): Facts | undefined {
    return shape.facts ?? (this.#style.followsGuesses ? this.knowledge.guessesAbout(shape) : undefined);
  }

  #makeNumber(shape: Shape): number {
    const { random, knowledge } = this;
    if (knowledge.extreme && random.chance(0.25)) return extremeNumber(random);
    let number =
      this.#reused(this.#numbers) ?? (this.#style.numbers ?? random.pick(NUMBER_MAKERS))(random, knowledge);
    const ceiling = knowledge.ceilings.get(shape) ?? Infinity;
    if (Math.abs(number) > ceiling) number = Math.trunc(number) % ceiling;
    const facts = this.#factsAbout(shape);
    if (facts) number = obey(number, facts, random);
    this.#numbers.push(number);
    return number;
  }

  #makeString(shape: Shape): string {
    const { random, knowledge } = this;
    const { pattern, min = 0, max = Infinity } = this.#factsAbout(shape) ?? {};
    let text =
      this.#reused(this.#strings) ??
      (pattern && stringMatching(pattern, random)) ??
      (this.#style.strings ?? random.pick(STRING_MAKERS))(random, knowledge);
    if (text.length < min || text.length > max)
      text = withLength(text, text.length < min ? min : max, random);
    this.#strings.push(text);
    return text;
  }

  #reused<T>(earlier: T[]): T | undefined {
    return earlier.length && this.random.chance(this.#style.reuse) ? this.random.pick(earlier) : undefined;
  }

  #pickOption(shape: Shape, depth: number): Shape {
    const { random } = this;
    if (this.#room < 0 || depth > DEEPEST) {
      const least = this.#makeable.heightOf(shape);
      const slack = this.#room > -100 && depth < 6 ? 2 : 0;
      return random.pick(shape.parts.filter((part) => this.#makeable.heightOf(part) <= least + slack));
    }
    let options = this.#favourites.get(shape);
    if (!options) {
      options = [...shape.parts];
      if (random.chance(0.5))
        options = options.flatMap((part) => Array(random.pick([0, 1, 1, 4])).fill(part));
      this.#favourites.set(shape, options);
    }
    return random.pick(options.length ? options : shape.parts);
  }

  #makeList(shape: Shape, depth: number): Value {
    const items: Value[] = [];
    const length = this.#pickLength(shape, depth);
    while (items.length < length) items.push(this.make(shape.parts[0]!, depth + 1));
    return compound(shape, this.#style.isSorted ? sorted(items) : items);
  }

  #pickLength(shape: Shape, depth: number): number {
    const { random } = this;
    const { longest, sameLength } = this.#style;
    const { min = 0, max = LONGEST } = this.#factsAbout(shape) ?? {};
    if (depth > DEEPEST || this.#room < -2000) return shape.facts?.min ?? 0;
    const key = sameLength === 'shape' ? shape : undefined;
    let length = sameLength && this.#room > -100 ? this.#lengths.get(key) : undefined;
    if (length === undefined) {
      const most =
        this.#room < 0 ? 0 : depth > 3 && shape.parts[0]!.parts.length ? Math.min(longest, 4) : longest;
      length = Math.max(random.between(0, most), random.between(0, most));
      this.#lengths.set(key, length);
    }
    return Math.min(length < min ? min + (length % 4) : length, max);
  }
}

/** Sorts primitives by themselves, and anything else by the first primitive in it. */
export function sorted(items: readonly Value[]): Value[] {
  return items.toSorted((a, b) => {
    const [x, y] = [firstAtom(a)!, firstAtom(b)!];
    return x < y ? -1 : x > y ? 1 : 0;
  });
}

function firstAtom(value: Value): Primitive {
  const { atom, parts } = chosen(value);
  return parts.length ? firstAtom(parts[0]!) : atom;
}
