// Makes an input that is a little different from another.
import { type Generator, LONGEST, sorted } from './generate.ts';
import { nudge, nudgeTimestamp, tidy } from './numbers.ts';
import { edit, withLength } from './strings.ts';
import {
  allowsLength,
  atom,
  compound,
  isNumeric,
  type Place,
  placesIn,
  put,
  rewrite,
  type Value,
} from './value.ts';

const LONGEST_TEXT = 400;
/** A list grows beyond this only to meet a comparison in the code. */
const LONGEST_BY_CHANCE = 80;

/** The places of an input that can change, and what stands in them. */
export class Anatomy {
  readonly places: Place[] = [];
  readonly lists: Place[] = [];
  readonly numbers: number[] = [];
  readonly strings: string[] = [];
  readonly root: Value;

  constructor(root: Value) {
    this.root = root;
    for (const place of placesIn(root)) {
      const { kind, parts } = place.value.shape;
      if (kind === 'constant' || kind === 'absent' || kind === 'group') continue;
      if (kind === 'choice' && parts.length < 2) continue;
      if (kind === 'list' && place.value.shape.facts?.max === 1) continue;
      this.places.push(place);
      if (kind === 'list') this.lists.push(place);
      else if (kind === 'string') this.strings.push(place.value.atom as string);
      else if (isNumeric(place.value)) this.numbers.push(Number(place.value.atom));
    }
  }
}

export class Mutator {
  readonly #generator: Generator;

  constructor(generator: Generator) {
    this.#generator = generator;
  }

  /** `donor` is another input, whose parts may be borrowed. */
  mutate(input: Anatomy, donor: Anatomy): Value {
    const { random } = this.#generator;
    if (!input.places.length) return input.root;
    this.#generator.restyle(input.numbers, input.strings);
    const place = this.#pickPlace(input);
    if (random.chance(0.12)) return this.#changeTogether(input, place);
    const borrowed = random.chance(0.1) && this.#borrow(place.value, donor);
    return put(place, borrowed || this.#change(place, input));
  }

  /** Cuts a list, or fills it with items like those that it has. */
  resize({ shape, parts }: Value, length: number): Value {
    const { random } = this.#generator;
    const items = [...parts];
    if (length > LONGEST || !allowsLength(shape, length)) return compound(shape, items);
    while (items.length > length) items.splice(random.chance(0.5) ? -1 : random.below(items.length), 1);
    const copies = parts.length > 0 && random.chance(0.5);
    while (items.length < length) {
      if (!copies) items.push(this.#generator.make(shape.parts[0]!, 3));
      else {
        const index = random.below(items.length);
        items.splice(index, 0, items[index]!);
      }
    }
    return compound(shape, items);
  }

  /** A lone parameter would hardly ever be picked beside a long list, so shallow places get a second chance. */
  #pickPlace({ places, lists }: Anatomy): Place {
    const { random } = this.#generator;
    if (lists.length && random.chance(0.2)) return random.pick(lists);
    return places[random.chance(0.4) ? random.scaled(places.length - 1) : random.below(places.length)]!;
  }

  #borrow({ shape, parts }: Value, donor: Anatomy): Value | undefined {
    const { random } = this.#generator;
    const alike = donor.places.filter(({ value }) => value.shape === shape);
    if (!alike.length) return undefined;
    const { value } = random.pick(alike);
    if (shape.kind !== 'list') return value;
    const joined = [
      ...parts.slice(0, random.below(parts.length + 1)),
      ...value.parts.slice(random.scaled(3)),
    ];
    return allowsLength(shape, joined.length) && joined.length <= LONGEST_BY_CHANCE
      ? compound(shape, joined)
      : value;
  }

  #change({ value, parent }: Place, input: Anatomy): Value {
    const { random, knowledge } = this.#generator;
    const { shape } = value;
    if (parent?.value.shape.form?.is === 'date') {
      const time = nudgeTimestamp(random.pick([Number(value.atom), random.pick(input.numbers)]), random);
      return random.chance(0.3)
        ? this.#generator.make(parent.value.shape).parts[0]!
        : this.#generator.number(shape, time);
    }
    if (random.chance(shape.kind === 'list' ? 0.1 : 0.3)) return this.#generator.make(shape, 2);
    if (isNumeric(value)) return this.#generator.number(shape, this.#changeNumber(Number(value.atom), input));
    const length = random.chance(0.04) ? this.#lengthFromSource() : undefined;
    if (length && shape.kind === 'list') return this.resize(value, length);
    if (length && shape.kind === 'string' && !shape.facts)
      return atom(shape, withLength(value.atom as string, length, random));
    if (shape.kind === 'list') {
      const items = this.#changeItems(value);
      const grewTooLong = items.length > Math.max(value.parts.length, LONGEST_BY_CHANCE);
      return allowsLength(shape, items.length) && !grewTooLong ? compound(shape, items) : value;
    }
    if (shape.kind !== 'string' || shape.facts) return this.#generator.make(shape, 2);
    const text = random.chance(0.2)
      ? random.pick(input.strings)
      : edit(value.atom as string, random, knowledge);
    return text.length > LONGEST_TEXT ? value : atom(shape, text);
  }

  /** The size of a page, a batch or a buffer shows in the code only as a number. */
  #lengthFromSource(): number | undefined {
    const { random, knowledge } = this.#generator;
    const sizes = knowledge.numbers.filter((size) => Number.isInteger(size) && size > 2 && size < LONGEST);
    const size = sizes.length ? random.pick(sizes) : 0;
    // The longer, the more it costs to run.
    return size && random.chance(100 / size)
      ? size * random.pick([1, 1, 1, 2]) + random.pick([0, 0, 1, 1, -1])
      : undefined;
  }

  /** Numbers are often related: one is an index, a length, a copy or a sum of others. */
  #changeNumber(number: number, { numbers, lists, strings }: Anatomy): number {
    const { random, knowledge } = this.#generator;
    if (random.chance(0.6)) return nudge(number, random, knowledge);
    const offset = random.pick([0, 0, 0, 1, -1]);
    if (random.chance(0.35) && (lists.length || strings.length)) {
      const { length } = random.pick([...lists.map(({ value }) => value.parts), ...strings]);
      return random.chance(0.5) ? length + offset : random.below(length);
    }
    const other = random.pick(numbers);
    if (random.chance(0.7)) return offset ? tidy(other + offset) : other;
    return tidy(random.pick([other + random.pick(numbers), other * random.between(2, 4), -other]));
  }

  #changeItems({ shape, parts }: Value): readonly Value[] {
    const { random } = this.#generator;
    const fresh = (): Value => this.#generator.make(shape.parts[0]!, 3);
    if (!parts.length) return [fresh()];
    const index = random.below(parts.length);
    const span = parts.slice(index, index + 1 + random.scaled(parts.length));
    const varied = (item: Value): Value => {
      const inner = new Anatomy(item);
      return inner.places.length ? this.mutate(inner, inner) : item;
    };

    switch (random.below(12)) {
      case 0:
        return parts.toSpliced(index, 1);
      case 1:
        return parts.toSpliced(index, span.length);
      case 2:
        return parts.toSpliced(index, 0, ...span);
      case 3:
        return parts.toSpliced(index, 1).toSpliced(random.below(parts.length), 0, parts[index]!);
      case 4:
        return random.pick([sorted, sorted, (items: readonly Value[]) => items.toReversed()])(parts);
      case 5:
        return parts.toSpliced(random.below(parts.length + 1), 0, varied(parts[index]!));
      case 6:
        return [...parts, ...Array.from({ length: 1 + random.scaled(16) }, () => varied(parts[index]!))];
      case 7:
        return [...parts, parts[index]!];
      case 8:
        return parts.toSpliced(index, 0, fresh());
      default:
        return [...parts, ...Array.from({ length: 1 + random.scaled(3) }, fresh)];
    }
  }

  /** Changes several places at once, so that what holds between them still does. */
  #changeTogether(input: Anatomy, place: Place): Value {
    const { random } = this.#generator;
    const { value } = place;
    if (value.shape.kind === 'list') return this.#resizeTogether(input.root, value);
    const changed = this.#change(place, input);
    if (value.parts.length || value.shape.kind === 'given') return put(place, changed);

    const other = random.pick(input.places).value;
    if (isNumeric(value) && isNumeric(other) && other !== value && random.chance(0.6)) {
      // The same step keeps their difference, and the opposite one their sum.
      const step = (Number(changed.atom) - Number(value.atom)) * random.sign();
      const moved = this.#generator.number(other.shape, tidy(Number(other.atom) + step));
      return rewrite(input.root, (each) => (each === value ? changed : each === other ? moved : each));
    }
    const isTwin = (each: Value): boolean =>
      each.atom === value.atom && each.shape.kind === value.shape.kind && !each.shape.facts;
    return rewrite(input.root, (each) => (isTwin(each) ? atom(each.shape, changed.atom) : each));
  }

  /** Adds or removes a column: an item of each list that is as long as this one. */
  #resizeTogether(root: Value, list: Value): Value {
    const { random } = this.#generator;
    const { length } = list.parts;
    const wanted = Math.max(0, length + random.pick([-1, 1, 1, 2]));
    const ofAnyShape = random.chance(0.5);
    const isAlike = ({ shape, parts }: Value): boolean =>
      shape.kind === 'list' && parts.length === length && (ofAnyShape || shape === list.shape);
    return rewrite(root, (each) => (isAlike(each) ? this.resize(each, wanted) : each));
  }
}
