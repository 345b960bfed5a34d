// Lists the inputs that are one step simpler than a given one, the boldest steps first.
import type { Shape } from '../shapes/shape.ts';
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

const DAY = 86_400_000;
/** How many of the shrinks that an arbitrary offers for one value are tried. */
const GIVEN_SHRINKS = 24;

export function* simplerAt(root: Value, place: Place): Iterable<Value> {
  const { value } = place;
  for (const simpler of simplerThan(place)) yield put(place, simpler);
  if (value.shape.kind === 'list') yield* withoutColumns(root, value);
  else if (isNumeric(value) || value.shape.kind === 'string') yield* withSimplerTwins(root, place);
}

function* simplerThan({ value, parent }: Place): Iterable<Value> {
  const { shape } = value;
  if (isNumeric(value)) {
    const number = Number(value.atom);
    const isTime = parent?.value.shape.form?.is === 'date';
    const numbers = isTime ? [number - (number % DAY)].filter((day) => day < number) : simplerNumbers(number);
    for (const simpler of numbers) {
      const isWhole = Number.isInteger(simpler);
      if (simpler < (shape.facts?.min ?? -Infinity) || simpler > (shape.facts?.max ?? Infinity)) continue;
      if (shape.kind === 'number' || isWhole)
        yield atom(shape, shape.kind === 'bigint' ? BigInt(simpler) : simpler);
    }
  } else if (shape.kind === 'string') {
    for (const text of simplerStrings(value.atom as string))
      if (shape.facts?.pattern?.test(text) ?? true) yield atom(shape, text);
  } else if (shape.kind === 'given') {
    for (let index = 0; index < GIVEN_SHRINKS; index++) yield atom(shape, `${value.atom}:${index}`);
  } else if (shape.kind === 'list') {
    for (const items of shorter(value.parts))
      if (allowsLength(shape, items.length)) yield compound(shape, items);
  } else if (shape.kind === 'choice') {
    const earlier = shape.parts.slice(0, shape.parts.indexOf(value.parts[0]!.shape));
    for (const option of earlier.filter(isFixed).slice(0, 3))
      yield compound(shape, [atom(option, option.value)]);
    // The same call, but awaited.
    const twin = earlier.find((option) => option.parts === value.parts[0]!.shape.parts);
    if (twin) yield compound(shape, [compound(twin, value.parts[0]!.parts)]);
  }
  // A subtree in the place of its tree.
  for (const inner of placesIn(value).slice(1)) if (inner.value.shape === shape) yield inner.value;
}

function isFixed({ kind }: Shape): boolean {
  return kind === 'constant' || kind === 'absent';
}

function simplerNumbers(number: number): number[] {
  if (!Number.isFinite(number)) return [0, 1];
  const size = Math.abs(number);
  const rounded = [1, 2, 3, 4, 6].map((digits) => Number(number.toPrecision(digits)));
  const nearer = [2, 4, 8, 32, 128, 1024].map((part) => number - Math.trunc(number / part));
  const fractions = Number.isInteger(number) ? [] : [0.5, 0.1, number % 1].map((each) => +each.toFixed(4));
  const all = [0, 1, 2, 3, -1, size, Math.trunc(number), ...fractions, ...rounded, ...nearer];
  all.push(+(number - Math.sign(number)).toFixed(4));
  return [...new Set(all)].filter((other) => isSimpler(other, number));
}

/** Fewer digits first, then nearer to zero, then positive. */
function isSimpler(a: number, b: number): boolean {
  if (Object.is(b, -0)) return a === 0;
  const rank = (number: number): number[] => [
    Number(!Number.isInteger(number)),
    String(Math.abs(number)).length,
    Math.abs(number),
    -number,
  ];
  const [first, second] = [rank(a), rank(b)];
  const index = first.findIndex((each, at) => each !== second[at]);
  return index >= 0 && first[index]! < second[index]!;
}

function* simplerStrings(text: string): Iterable<string> {
  const characters = [...text];
  for (const rest of shorter(characters)) yield rest.join('');
  for (const [index, character] of characters.entries()) {
    const plainer = /\d/.test(character)
      ? ['a', ...['0', '1'].filter((digit) => digit < character)]
      : ['a', 'b'];
    if (character === 'a') continue;
    for (const other of plainer) if (other !== character) yield characters.with(index, other).join('');
  }
}

/** Without all of the items, then each half, each quarter, and so on down to each pair and each item. */
function* shorter<T>(items: readonly T[]): Iterable<T[]> {
  for (let count = items.length; count > 0; count = count === 3 ? 2 : count >> 1)
    for (let start = 0; start < items.length; start += count > 2 ? count : 1)
      yield items.toSpliced(start, count);
}

/** Removes the same item from the lists that are equally long, as the rows of a grid must stay. */
function* withoutColumns(root: Value, list: Value): Iterable<Value> {
  const { length } = list.parts;
  const isAsLong = ({ shape, parts }: Value): boolean =>
    shape.kind === 'list' && parts.length === length && allowsLength(shape, length - 1);
  const alike = placesIn(root).filter(({ value }) => isAsLong(value));
  if (alike.length < 2) return;
  for (const ofAnyShape of [true, false])
    for (let index = 0; index < length; index++)
      yield rewrite(root, (each) =>
        isAsLong(each) && (ofAnyShape || each.shape === list.shape)
          ? compound(each.shape, each.parts.toSpliced(index, 1))
          : each,
      );
}

/** Simplifies all the copies of a primitive at once, as a key and its uses must stay equal. */
function* withSimplerTwins(root: Value, place: Place): Iterable<Value> {
  const { atom: old, shape } = place.value;
  const isTwin = (each: Value): boolean =>
    each.atom === old && each.shape.kind === shape.kind && !each.shape.facts;
  if (placesIn(root).filter(({ value }) => isTwin(value)).length < 2) return;
  for (const simpler of simplerThan(place))
    yield rewrite(root, (each) => (isTwin(each) ? atom(each.shape, simpler.atom) : each));
}
