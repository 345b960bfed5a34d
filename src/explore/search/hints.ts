// Turns a comparison by editing the input directly. If one side is `'abc'` and so is a string in the input, that
// string is probably where it came from, and the other side is what to put there.
import type { Refusal } from '../run/recorder.ts';
import { quantityOf } from '../run/site.ts';
import type { Generator } from '../values/generate.ts';
import type { Anatomy, Mutator } from '../values/mutate.ts';
import { tidy } from '../values/numbers.ts';
import { stringMatching } from '../values/patterns.ts';
import { withLength } from '../values/strings.ts';
import { isNumeric, type Place, placesIn, put, putAtom, rewrite, type Value } from '../values/value.ts';

const LONGEST_TEXT = 5000;
/** To make a list or a string longer than this would stall the search, and the target would get the blame. */
const LONGEST_LEARNT = 1e6;

export type Comparison = Refusal;

export class Hints {
  readonly #generator: Generator;
  readonly #mutator: Mutator;

  constructor(generator: Generator, mutator: Mutator) {
    this.#generator = generator;
    this.#mutator = mutator;
  }

  /** Gives nothing if no side can be found in the input. `refused` says that the comparison failed a `pre`. */
  follow(input: Anatomy, comparison: Comparison, refused: boolean): Value | undefined {
    const { random } = this.#generator;
    const { left, right, site } = comparison;
    const operator = site.info.operator!;
    this.#generator.restyle(input.numbers, input.strings);
    if (operator.endsWith('Integer')) return this.#makeWhole(input, right, refused);
    if (left instanceof RegExp) return this.#match(input, right, left, refused);
    if (right instanceof RegExp) return this.#match(input, left, right, refused);
    if (/^[a-z]/.test(operator) && operator !== 'case')
      return refused && typeof right === 'object' && right
        ? this.#share(input)
        : this.#makeFound(input, left, right, operator);

    if (refused) this.#learnBound(input, comparison);
    const { fixed } = site.info;
    const swaps = fixed ? fixed === 'left' : random.chance(0.5);
    const [from, to] = swaps ? [right, left] : [left, right];
    return (
      this.#equate(input, from, to, comparison) ??
      (fixed ? undefined : this.#equate(input, to, from, comparison))
    );
  }

  #equate(input: Anatomy, from: unknown, to: unknown, { site: { info } }: Comparison): Value | undefined {
    const { random } = this.#generator;
    if (typeof to === 'string') return this.#replaceText(input, from, to);
    const isOrder = /[<>]/.test(info.operator!);
    const offset =
      isOrder || from === to ? random.pick([0, 0, 1, -1, 1, -1, random.sign() * random.scaled(20)]) : 0;
    const [old, wanted] = [quantityOf(from), quantityOf(to) + offset];
    if (Number.isNaN(old + wanted)) return undefined;
    const resized = info.isLength || random.chance(0.2) ? this.#resize(input, old, wanted) : undefined;
    return resized ?? this.#replaceNumber(input, old, wanted);
  }

  #replaceNumber(input: Anatomy, old: number, wanted: number): Value | undefined {
    const number = this.#find(input, (value) => isNumeric(value) && Number(value.atom) === old);
    if (number) return put(number, this.#generator.number(number.value.shape, wanted));

    // It may have been parsed from a string.
    const written = (value: Value): RegExpExecArray[] =>
      typeof value.atom === 'string'
        ? [...value.atom.matchAll(/\d+/g)].filter(([digits]) => +digits === old)
        : [];
    const place = this.#find(input, (value) => value.shape.kind === 'string' && written(value).length > 0);
    if (!place) return undefined;
    const text = place.value.atom as string;
    const { 0: digits, index } = this.#generator.random.pick(written(place.value));
    const replacement = String(tidy(wanted)).padStart(digits.length, '0');
    return this.#putText(place, text.slice(0, index) + replacement + text.slice(index + digits.length));
  }

  #resize(input: Anatomy, old: number, wanted: number): Value | undefined {
    const place = this.#find(input, (value) => lengthOf(value) === old);
    if (!place || !Number.isInteger(wanted) || wanted < 0 || wanted > LONGEST_TEXT) return undefined;
    const { value } = place;
    if (value.shape.kind === 'string')
      return this.#putText(place, withLength(value.atom as string, wanted, this.#generator.random));
    if (this.#generator.random.chance(0.6)) return put(place, this.#mutator.resize(value, wanted));
    const isSibling = (each: Value): boolean => each.shape === value.shape;
    return rewrite(input.root, (each) => (isSibling(each) ? this.#mutator.resize(each, wanted) : each));
  }

  #replaceText(input: Anatomy, from: unknown, to: string): Value | undefined {
    const { random, knowledge } = this.#generator;
    if (typeof from === 'string') {
      const whole = this.#find(input, ({ atom, shape }) => shape.kind === 'string' && atom === from);
      if (whole) return this.#putText(whole, to);
      const holder =
        from &&
        this.#find(input, ({ atom, shape }) => shape.kind === 'string' && String(atom).includes(from));
      if (holder) {
        const text = holder.value.atom as string;
        const later = text.indexOf(from, random.below(text.length));
        const index = later < 0 ? text.indexOf(from) : later;
        return this.#putText(holder, text.slice(0, index) + to + text.slice(index + from.length));
      }
    }
    // The part that was compared is missing, or has been changed on its way.
    const any = this.#find(input, ({ shape }) => shape.kind === 'string');
    if (!any || (from !== undefined && typeof from !== 'string')) return undefined;
    const joint = knowledge.strings.length && random.chance(0.7) ? random.pick(knowledge.strings) : '';
    return this.#putText(any, from && random.chance(0.5) ? to : any.value.atom + joint + to);
  }

  #makeWhole(input: Anatomy, number: unknown, refused: boolean): Value | undefined {
    const place = this.#find(input, ({ atom, shape }) => shape.kind === 'number' && atom === number);
    if (!place) return undefined;
    const { shape } = place.value;
    if (refused && !Number.isInteger(number)) this.#generator.knowledge.guess(shape, { integer: true });
    const round = (each: Value): Value => this.#generator.number(shape, Math.round(each.atom as number));
    return rewrite(input.root, (each) => (each.shape === shape ? round(each) : each));
  }

  #match(input: Anatomy, subject: unknown, pattern: RegExp, refused: boolean): Value | undefined {
    const { random, knowledge } = this.#generator;
    knowledge.addConstant(pattern);
    const text = stringMatching(pattern, random);
    if (text === undefined || typeof subject !== 'string') return undefined;
    const sources = input.places.filter(
      ({ value }) => value.shape.kind === 'string' && value.atom === subject,
    );
    if (refused && sources.length === 1 && subject.search(pattern) < 0)
      knowledge.guess(sources[0]!.value.shape, { pattern });
    return this.#replaceText(
      input,
      subject,
      pattern.source.startsWith('^') || random.chance(0.5) ? text : subject + text,
    );
  }

  /** Puts what was looked for where it was looked for, or looks for something that is there. */
  #makeFound(input: Anatomy, within: unknown, sought: unknown, method: string): Value | undefined {
    const { random } = this.#generator;
    if (typeof within === 'string' && typeof sought === 'string') {
      const at =
        method === 'startsWith' ? 0 : method === 'endsWith' ? within.length : random.below(within.length + 1);
      const characters = [...within];
      const widened = this.#replaceText(input, within, characters.toSpliced(at, 0, sought).join(''));
      const piece = (): string =>
        method === 'includes' || method === 'indexOf' ? random.pick(characters) : within;
      return random.chance(0.3) && within ? (this.#replaceText(input, sought, piece()) ?? widened) : widened;
    }
    const keys = keysOf(within);
    if (!keys.length) return undefined;
    const key = random.pick(keys);
    const [from, to] = random.chance(0.7) ? [sought, key] : [key, sought];
    // No string is an object, and to make one of it would run the user's code, which may throw.
    if (typeof from === 'string')
      return Object(to) === to ? undefined : this.#replaceText(input, from, String(to));
    return this.#replaceNumber(input, quantityOf(from), typeof to === 'string' ? Number(to) : quantityOf(to));
  }

  /** `items.includes(item)` wants the very same object. Nothing else is ever shared, as code seldom expects it. */
  #share({ root }: Anatomy): Value | undefined {
    const { random } = this.#generator;
    const objects = placesIn(root).filter(({ value }) => /object|instance/.test(value.shape.form?.is ?? ''));
    if (!objects.length) return undefined;
    const { value } = random.pick(objects);
    const typeOf = ({ shape }: Value): string =>
      JSON.stringify([shape.form, shape.parts.map(({ kind }) => kind)]);
    const others = objects.filter(
      (other) => other.value.shape !== value.shape && typeOf(other.value) === typeOf(value),
    );
    if (!others.length) return undefined;
    const [other, shared] = [random.pick(others).value, { ...value, isShared: true }];
    return rewrite(root, (each) => (each === value || each === other ? shared : each));
  }

  /** From `pre: () => n <= 100`, with `n` at 250, it follows that `n` should be at most 100. */
  #learnBound(input: Anatomy, { site: { info }, left, right }: Comparison): void {
    const [seen, bound] = (info.fixed === 'left' ? [right, left] : [left, right]).map(quantityOf) as [
      number,
      number,
    ];
    if (!info.fixed || !Number.isFinite(seen + bound)) return;
    const { knowledge } = this.#generator;
    knowledge.addConstant(bound);
    if (info.isLength && bound > LONGEST_LEARNT) return;
    const isSource = (value: Value): boolean =>
      info.isLength ? lengthOf(value) === seen : isNumeric(value) && Number(value.atom) === seen;
    const shapes = new Set(
      input.places.filter(({ value }) => isSource(value)).map(({ value }) => value.shape),
    );
    if (shapes.size !== 1) return;
    const [shape] = shapes;
    if (/[<>]/.test(info.operator!)) {
      const wantsMore =
        seen === bound ? /^(>|<=)$/.test(info.operator!) === (info.fixed === 'right') : seen < bound;
      const isStrict = seen === bound && (info.isLength || knowledge.guessesAbout(shape!)?.integer);
      const known = knowledge.guessesAbout(shape!);
      if (wantsMore)
        knowledge.guess(shape!, { min: Math.max(bound + Number(!!isStrict), known?.min ?? -Infinity) });
      else knowledge.guess(shape!, { max: Math.min(bound - Number(!!isStrict), known?.max ?? Infinity) });
    } else if (info.isLength && seen !== bound) knowledge.guess(shape!, { min: bound, max: bound });
  }

  #find({ places }: Anatomy, test: (value: Value) => boolean): Place | undefined {
    const found = places.filter(({ value }) => test(value));
    return found.length ? this.#generator.random.pick(found) : undefined;
  }

  #putText(place: Place, text: string): Value | undefined {
    const fitsType = place.value.shape.facts?.pattern?.test(text) ?? true;
    const hasHalfPair = /\p{Surrogate}/u.test(text);
    return fitsType && !hasHalfPair && text.length <= LONGEST_TEXT ? putAtom(place, text) : undefined;
  }
}

function lengthOf({ shape, atom, parts }: Value): number | undefined {
  return shape.kind === 'string' ? (atom as string).length : shape.kind === 'list' ? parts.length : undefined;
}

function keysOf(collection: unknown): unknown[] {
  if (Array.isArray(collection)) return collection;
  if (collection instanceof Map || collection instanceof Set) return [...collection.keys()];
  return typeof collection === 'object' && collection ? Object.keys(collection) : [];
}
