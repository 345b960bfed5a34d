// Pairs the parts of two objects of one type: properties by name, elements by index, entries by key.
// The order of properties, and of a Map or a Set, does not count.
import type { PathStep } from '../violation/details.ts';
import { isObject, type Contents } from './contents.ts';

export type Visit = (before: unknown, after: unknown, step: PathStep) => void;

/** The other half of a pair, for a part that was added or removed. */
export const ABSENT: unique symbol = /* @__PURE__ */ Symbol();
const MEMBER: PathStep = { member: true };

export function pairParts(before: Contents, after: Contents, visit: Visit): void {
  if (before.kind === 'array') {
    if (hasElementsAsProperties(before) || hasElementsAsProperties(after))
      return pairProperties(withElementsAsProperties(before), withElementsAsProperties(after), visit);
    pairElements(before.items, after.items, visit);
  } else if (before.kind === 'map' || before.kind === 'set') pairEntries(before, after, visit);
  else if (before.kind === 'bytes' && !haveSameBytes(before.bytes!, after.bytes!))
    pairElements(numbersIn(before), numbersIn(after), visit);
  pairProperties(before, after, visit);
}

function pairElements(before: ArrayLike<unknown>, after: ArrayLike<unknown>, visit: Visit): void {
  const at = (list: ArrayLike<unknown>, index: number): unknown =>
    index < list.length ? list[index] : ABSENT;
  const length = Math.max(before.length, after.length);
  for (let index = 0; index < length; index++) visit(at(before, index), at(after, index), index);
}

function pairProperties(before: Contents, after: Contents, visit: Visit): void {
  if (isSameList(before.keys, after.keys))
    return before.keys.forEach((key, index) => visit(before.values[index], after.values[index], key));
  for (const [from, to] of matchKeys(before.keys, after.keys))
    visit(itemAt(before.values, from), itemAt(after.values, to), before.keys[from] ?? after.keys[to]!);
}

function pairEntries(before: Contents, after: Contents, visit: Visit): void {
  const pairEntry = (from: number, to: number): void => {
    const [oldKey, newKey] = [itemAt(before.items, from), itemAt(after.items, to)];
    if (before.kind === 'set' || (from >= 0 && to >= 0)) visit(oldKey, newKey, MEMBER);
    if (before.kind === 'map')
      visit(itemAt(before.mapped, from), itemAt(after.mapped, to), { key: from < 0 ? newKey : oldKey });
  };
  if (isSameList(before.items, after.items)) before.items.forEach((_, index) => pairEntry(index, index));
  else for (const [from, to] of matchKeys(before.items, after.items)) pairEntry(from, to);
}

/**
 * Gives the index of each key in both lists, or -1 where one lacks it. Objects that left are paired with objects
 * that came, in order, as one may be a copy of the other. To try every pairing would take quadratic time.
 */
function matchKeys(before: unknown[], after: unknown[]): [from: number, to: number][] {
  const unmatched = new Map(after.map((key, index) => [key, index]));
  const take = (key: unknown): number => {
    const index = unmatched.get(key) ?? -1;
    unmatched.delete(key);
    return index;
  };
  const matches = before.map((key, from): [number, number] => [from, take(key)]);
  const newcomers = [...unmatched.keys()].filter(isObject).reverse();
  for (const match of matches)
    if (match[1] < 0 && isObject(before[match[0]]) && newcomers.length) match[1] = take(newcomers.pop());
  for (const to of unmatched.values()) matches.push([-1, to]);
  return matches;
}

function itemAt(list: unknown[], index: number): unknown {
  return index < 0 ? ABSENT : list[index];
}

function isSameList(one: unknown[], other: unknown[]): boolean {
  return one.length === other.length && one.every((item, index) => item === other[index]);
}

function hasElementsAsProperties({ keys }: Contents): boolean {
  return keys.includes('length');
}

function withElementsAsProperties(array: Contents): Contents {
  if (hasElementsAsProperties(array)) return array;
  const { items, keys, values } = array;
  return {
    ...array,
    keys: [...items.keys(), 'length', ...keys],
    values: [...items, items.length, ...values],
  };
}

/** Where there is a `Buffer`, its comparison is many times faster than a loop. */
function haveSameBytes(one: Uint8Array, other: Uint8Array): boolean {
  if (one.length !== other.length) return false;
  if (globalThis.Buffer?.compare) return globalThis.Buffer.compare(one, other) === 0;
  for (let index = 0; index < one.length; index++) if (one[index] !== other[index]) return false;
  return true;
}

/** The elements of a typed array, or the bytes of a buffer or a DataView. */
function numbersIn({ type, bytes }: Contents): ArrayLike<unknown> {
  const name = type as 'Float64Array';
  return name.endsWith('Array') ? new globalThis[name](bytes!.slice().buffer) : bytes!;
}
