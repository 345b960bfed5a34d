// What marked classes know of each other. A base and its subclass may run on different copies of the runtime, of
// different releases, so these shapes may only gain optional members.
import { state } from '../state.ts';
import type { At } from '../violation/at-call.ts';
import type { Interface } from './method.ts';

export type DoubleCheck = (self: object, at: At) => void;

/** A `doubleCheck` that is `busy` while it runs, and is then not triggered by the methods that it calls. */
export interface Guarded {
  /** Runs the conditions of the bases, and then those of its own class. */
  readonly own: DoubleCheck | undefined;
  busy: boolean;
}

/** What a marked class shows its subclasses. */
export interface Lineage {
  /** Only looks up the nearest class that has a `doubleCheck`, this one included. Its `own` runs the check. */
  doubleCheck(): Guarded | undefined;
  /** The `doubleCheck` for an object whose nearest marked class this is. */
  guardedFor(object: object): Guarded | undefined;
  /** The methods of the bases, the interfaces and the class itself, base first. */
  sources(): Interface[];
  defines(key: PropertyKey): boolean;
  /** The properties that its constructor touches with no frame open. */
  touches?(): string[];
  /** Its constructor, or a base's, says `doubleCheck: false`. */
  isFilledLater?(): boolean;
  /** A subclass has been marked, so what was worked out for its objects is out of date. */
  forgetSubclasses?(): void;
  /** Warns, once, if a field of the class hides a method of this new object. */
  warnOfFields?(object: object): void;
}

/** The marked classes, by prototype, so that neither a class nor an instance carries a mark. */
export function markedClasses(): WeakMap<object, Lineage> {
  return state.classes as WeakMap<object, Lineage>;
}

export function* prototypesOf(object: object): Generator<object> {
  for (let next = Object.getPrototypeOf(object); next; next = Object.getPrototypeOf(next)) yield next;
}

/** The first marked class among the object's prototypes. */
export function nearestMarked(object: object): Lineage | undefined {
  const prototype: object | null = Object.getPrototypeOf(object);
  return prototype ? (markedClasses().get(prototype) ?? nearestMarked(prototype)) : undefined;
}

export function inherits(object: unknown, prototype: object): boolean {
  return Object.prototype.isPrototypeOf.call(prototype, object as object);
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}
