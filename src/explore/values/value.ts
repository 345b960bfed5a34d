// A value is the recipe for an input: a tree that mirrors its shape, and is never changed. Each run builds the real
// arguments from it anew, so the code under test is free to mutate them.
import type { Primitive, Shape } from '../shapes/shape.ts';

export interface Value {
  shape: Shape;
  /** A primitive's value. For a `given`, the seed and the path of shrinks that lead to it. */
  atom: Primitive;
  /** The items of a list, the parts of a group, or the one option that a choice took. */
  parts: readonly Value[];
  /** Wherever this very value stands in an input, it is one and the same object. */
  isShared?: boolean;
}

/** A value, and where it stands in an input. */
export interface Place {
  value: Value;
  parent: Place | undefined;
  index: number;
}

const NO_PARTS: readonly Value[] = [];

export const atom = (shape: Shape, atom: Primitive): Value => ({ shape, atom, parts: NO_PARTS });
export const compound = (shape: Shape, parts: readonly Value[]): Value => ({ shape, atom: undefined, parts });

/** Outer values come before those in them. */
export function placesIn(root: Value): Place[] {
  const places: Place[] = [{ value: root, parent: undefined, index: 0 }];
  for (let next = 0; next < places.length; next++) {
    const parent = places[next]!;
    const { parts } = parent.value;
    for (let index = 0; index < parts.length; index++) places.push({ value: parts[index]!, parent, index });
  }
  return places;
}

/** The whole input, with another value at this place. */
export function put({ parent, index }: Place, value: Value): Value {
  return parent ? put(parent, compound(parent.value.shape, parent.value.parts.with(index, value))) : value;
}

export function putAtom(place: Place, primitive: Primitive): Value {
  return put(place, atom(place.value.shape, primitive));
}

export function putParts(place: Place, parts: readonly Value[]): Value {
  return put(place, compound(place.value.shape, parts));
}

/** Passes each value through `change`, the inner ones first. */
export function rewrite(value: Value, change: (value: Value) => Value): Value {
  if (!value.parts.length) return change(value);
  const parts = value.parts.map((part) => rewrite(part, change));
  return change(
    parts.every((part, index) => part === value.parts[index]) ? value : compound(value.shape, parts),
  );
}

/** The option that a choice took, through any choices within it. */
export function chosen(value: Value): Value {
  return value.shape.kind === 'choice' ? chosen(value.parts[0]!) : value;
}

export function sizeOf(value: Value): number {
  let size = typeof value.atom === 'string' ? 1 + (value.atom.length >> 2) : 1;
  for (const part of value.parts) size += sizeOf(part);
  return size;
}

export function isNumeric({ shape }: Value): boolean {
  return shape.kind === 'number' || shape.kind === 'bigint';
}

/** The largest number in a value, without its sign. Dates and delays, which have a range of their own, are left out. */
export function largestIn(root: Value): Value | undefined {
  const numbers = placesIn(root).filter(({ value }) => isNumeric(value) && !value.shape.facts);
  return numbers.map(({ value }) => value).sort((a, b) => magnitudeOf(b) - magnitudeOf(a))[0];
}

export function magnitudeOf(value: Value | undefined): number {
  return Math.abs(Number(value?.atom ?? 0));
}

/** Whether a list of this shape may have so many items. */
export function allowsLength({ facts }: Shape, length: number): boolean {
  return length >= (facts?.min ?? 0) && length <= (facts?.max ?? Infinity);
}
