// A method of a marked class may be called on an object of any subclass, or on something else altogether. This file
// finds the `doubleCheck` that is due for that object.
//
// Compiled code then calls the check itself: V8 sees one target at each such call and inlines it, where code that every
// class shares would see them all. V8 inlines only so many bytes, so what runs at every call is kept short, and its
// fields are `private` and not `#private`, which takes more.
import { afterJob } from './after-job.ts';
import { frames, hasFrame, isHalfBuilt, mayBeInConstructor } from './frames.ts';
import {
  inherits,
  isObject,
  markedClasses,
  nearestMarked,
  prototypesOf,
  type DoubleCheck,
  type Guarded,
  type Lineage,
} from './lineage.ts';

/** What holds for all objects with one prototype. */
interface ObjectKind {
  readonly prototype: object;
  /** The `doubleCheck` of their nearest marked class. */
  readonly guarded: Guarded | undefined;
  /** That check, for while some object is half built. It asks each time: an async method can outlast a constructor. */
  readonly unlessHalfBuilt: DoubleCheck | undefined;
  /** Their nearest marked class, whose constructor is the last to finish of those that we see. */
  readonly nearest: Lineage | undefined;
  /**
   * A subclass has made an accessor of a property that a constructor touches with no frame open. It could call a
   * method from there, so these objects are checked only once they are `finished`.
   */
  readonly hasHiddenAccessor: boolean;
  wasConstructed: boolean;
}

const finished = /* @__PURE__ */ new WeakSet<object>();

/** The job in which each object that may be half built was first seen. */
const firstSeen = /* @__PURE__ */ new WeakMap<object, number>();
let job = 0;

function endJob(): void {
  job++;
}

/**
 * A proxy, or an object that was deserialised, has had no constructor to say so. Only V8's stack shows that none is
 * running, but on any engine none outlasts its job.
 */
function isFinished(object: object): boolean {
  if (finished.has(object)) return true;
  if ((firstSeen.get(object) ?? job) === job && mayBeInConstructor()) {
    firstSeen.set(object, job);
    afterJob(endJob);
    return false;
  }
  finished.add(object);
  return true;
}

/** No object has this as its `constructor`. */
const NO_TYPE = {};

/** In its methods, `type` is the object's `constructor`, by which the last answer is remembered. */
export abstract class CheckFinder {
  readonly prototype: object;
  private lastType: unknown = NO_TYPE;
  private lastPrototype: object = NO_TYPE;
  private lastCheck: DoubleCheck | undefined;
  private newType: unknown = NO_TYPE;
  private newCheck: DoubleCheck | undefined;
  #kinds = new WeakMap<object, ObjectKind>();

  constructor(prototype: object) {
    this.prototype = prototype;
  }

  abstract isFilledLater(): boolean;
  /** The first object of its class has been constructed. */
  protected abstract onFirstObject(object: object): void;

  /** For a public method. A prototype has the same `constructor` as its instances, but is not one of them. */
  checkFor(self: unknown, type: unknown): DoubleCheck | undefined {
    return type === this.lastType && self !== this.lastPrototype && frames.length === 0
      ? this.lastCheck
      : this.findCheckNow(self, type);
  }

  /** For a method that may end after the `doubleCheck`, constructor or batch that called it. */
  checkForLater(self: unknown, type: unknown): DoubleCheck | undefined {
    const check = frames.length > 0 ? this.findCheck(self, type) : this.checkFor(self, type);
    return check && this.#kindOf(self, type)?.guarded?.busy ? undefined : check;
  }

  /** For a constructor that has returned. If that of a marked subclass is still running, it will check the whole. */
  checkForNew(self: object, type: unknown): DoubleCheck | undefined {
    if (frames.length > 0 && hasFrame(self)) return undefined;
    return type === this.newType ? this.newCheck : this.findCheckForNew(self, type);
  }

  forgetSubclasses(): void {
    this.#forgetLast();
    this.#kinds = new WeakMap();
  }

  /** A plain method ends before any frame that is open as it starts. */
  private findCheckNow(self: unknown, type: unknown): DoubleCheck | undefined {
    return hasFrame(self as object) ? undefined : this.findCheck(self, type);
  }

  private findCheck(self: unknown, type: unknown): DoubleCheck | undefined {
    const kind = this.#kindOf(self, type);
    if (!kind) return undefined;
    if (kind.hasHiddenAccessor && !isFinished(self as object)) return undefined;
    if (frames.length > 0 || kind.hasHiddenAccessor) return kind.unlessHalfBuilt;
    if (this.#mayRemember(kind, type)) {
      this.lastType = type;
      this.lastPrototype = kind.prototype;
      this.lastCheck = kind.guarded?.own;
    }
    return kind.guarded?.own;
  }

  private findCheckForNew(self: object, type: unknown): DoubleCheck | undefined {
    const kind = this.#kindOf(self, type);
    if (!kind) return undefined;
    const isLast = kind.nearest === markedClasses().get(this.prototype);
    if (kind.hasHiddenAccessor && isLast) finished.add(self);
    if (!kind.wasConstructed && isLast) {
      kind.wasConstructed = true;
      this.onFirstObject(self);
    }
    // A subclass has yet to set its fields. If it is not marked, nothing will tell when it has.
    const check = kind.prototype === this.prototype && !this.isFilledLater() ? kind.guarded?.own : undefined;
    if (!kind.hasHiddenAccessor && this.#mayRemember(kind, type)) {
      this.newType = type;
      this.newCheck = check;
    }
    return check;
  }

  #mayRemember(kind: ObjectKind, type: unknown): boolean {
    // A base must not keep its subclass alive.
    if (kind.prototype !== this.prototype) afterJob(this.#forgetLast);
    return prototypeOfType(type) === kind.prototype;
  }

  /** Gives nothing for what is no instance of the class. */
  #kindOf(self: unknown, type: unknown): ObjectKind | undefined {
    if (!isObject(self) || self === prototypeOfType(type) || !inherits(self, this.prototype))
      return undefined;
    const prototype: object = Object.getPrototypeOf(self);
    if (!this.#kinds.has(prototype)) this.#kinds.set(prototype, describeKind(self, prototype));
    return this.#kinds.get(prototype);
  }

  readonly #forgetLast = (): void => {
    this.lastType = this.lastPrototype = this.newType = NO_TYPE;
    this.lastCheck = this.newCheck = undefined;
  };
}

function describeKind(object: object, prototype: object): ObjectKind {
  const nearest = nearestMarked(object);
  const guarded = nearest?.guardedFor(object);
  const isAccessor = (key: string): boolean =>
    [...prototypesOf(object)].some((owner) => 'get' in (Object.getOwnPropertyDescriptor(owner, key) ?? {}));
  return {
    prototype,
    guarded,
    unlessHalfBuilt: skippingHalfBuilt(guarded?.own),
    nearest,
    hasHiddenAccessor: nearest?.touches?.().some(isAccessor) ?? false,
    wasConstructed: false,
  };
}

function prototypeOfType(type: unknown): unknown {
  return (type as { prototype?: unknown } | undefined)?.prototype;
}

function skippingHalfBuilt(check: DoubleCheck | undefined): DoubleCheck | undefined {
  if (!check) return undefined;
  return (self, at) => {
    if (!isHalfBuilt(self)) check(self, at);
  };
}
