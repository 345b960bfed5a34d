// The part of the shared state that belongs to classes.
import { state as shared, type SharedState } from '../state.ts';
import type { Guarded, Level } from './double-check.ts';
import type { Interface } from './method.ts';

/**
 * A running constructor or field initialiser of a marked class. Half-built objects are known from a stack of
 * these, so that no instance carries a mark.
 */
export interface Frame {
  /** The marked class's prototype. */
  prototype: object;
  /** The object. Inside `super()` it is unknown, until a marked base or a field names it. */
  self: object | undefined;
  /** The constructor's arguments, which are older than the object. A field has none. */
  args?: ArrayLike<unknown>;
  /** No `finally` is around the `super()` call, so the frame stays if that throws. */
  isBare?: boolean;
}

/** What a marked class shows its subclasses, which may use another copy of the runtime. */
export interface Lineage {
  /** The nearest class that has a `doubleCheck`, this one included. */
  doubleCheck(): Level | undefined;
  /** The `doubleCheck` for an object whose nearest marked class this is. */
  guardedFor(object: object): Guarded | undefined;
  /** The methods of the bases, the interfaces and the class itself, base first. */
  sources(): Interface[];
  defines(key: PropertyKey): boolean;
}

interface ClassState extends SharedState {
  classes: WeakMap<object, Lineage>;
  frames: Frame[];
}

export const state = shared as ClassState;
