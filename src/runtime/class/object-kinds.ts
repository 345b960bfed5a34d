// A method of a marked class may be called on an object of any subclass, or on something else altogether. This file
// finds what applies to that object, and remembers it for the object's class.
import { afterJob } from './after-job.ts';
import { isHalfBuilt } from './frames.ts';
import { inherits, isObject, nearestMarked, type DoubleCheck, type Guarded } from './lineage.ts';

/** What holds for all objects with one prototype. */
export interface ObjectKind {
  /** Their `constructor`. */
  readonly type: unknown;
  readonly prototype: object | undefined;
  /** The `doubleCheck` of their nearest marked class. */
  readonly guarded: Guarded;
  /** That check, for while some object is half built. It asks each time: an async method can outlast a constructor. */
  readonly unlessHalfBuilt: DoubleCheck | undefined;
  /** One of them has been constructed, and any warnings given. */
  wasConstructed: boolean;
}

const UNCHECKED: Guarded = { own: undefined, busy: false };

/** For a `this` that is no instance of the class. */
const STRANGER: ObjectKind = {
  type: UNCHECKED,
  prototype: undefined,
  guarded: UNCHECKED,
  unlessHalfBuilt: undefined,
  wasConstructed: false,
};

/** The kinds of object that one marked class has met. */
export class ObjectKinds {
  /** Mostly the next object is of the same class, so this is all that a call reads. */
  private last = STRANGER;
  #byPrototype = new WeakMap<object, ObjectKind>();
  readonly #prototype: object;

  constructor(prototype: object) {
    this.#prototype = prototype;
  }

  /** `type` is the object's `constructor`. A prototype has the same one as its instances, but is not one of them. */
  of(object: unknown, type: unknown): ObjectKind {
    const { last } = this;
    return type === last.type && object !== last.prototype ? last : this.lookUp(object, type);
  }

  forget(): void {
    this.last = STRANGER;
    this.#byPrototype = new WeakMap();
  }

  private lookUp(object: unknown, type: unknown): ObjectKind {
    const claimed = isObject(type) ? (type as { prototype?: unknown }).prototype : undefined;
    if (!inherits(object, this.#prototype) || object === claimed) return STRANGER;
    const prototype: object = Object.getPrototypeOf(object);
    let kind = this.#byPrototype.get(prototype);
    if (!kind) {
      kind = kindOf(object as object, prototype, claimed === prototype ? type : UNCHECKED);
      this.#byPrototype.set(prototype, kind);
    }
    this.last = kind;
    // A base must not keep its subclass alive.
    if (prototype !== this.#prototype) afterJob(this.#dropLast);
    return kind;
  }

  readonly #dropLast = (): void => {
    this.last = STRANGER;
  };
}

function kindOf(object: object, prototype: object, type: unknown): ObjectKind {
  const guarded = nearestMarked(object)?.guardedFor(object) ?? UNCHECKED;
  return { type, prototype, guarded, unlessHalfBuilt: skippingHalfBuilt(guarded.own), wasConstructed: false };
}

function skippingHalfBuilt(check: DoubleCheck | undefined): DoubleCheck | undefined {
  if (!check) return undefined;
  return (self, at) => {
    if (!isHalfBuilt(self)) check(self, at);
  };
}
