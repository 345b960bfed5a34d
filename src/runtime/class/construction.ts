// One run of a marked class's constructor. src/emit/class/constructor.ts shows the calls that it makes.
import { afterJob } from './after-job.ts';
import {
  closeFrame,
  frames,
  giveObjectToCallers,
  giveObjectToSubclass,
  openFrame,
  type Frame,
} from './frames.ts';
import { isObject, type DoubleCheck } from './lineage.ts';

/** The class that is being constructed. */
export interface Constructed {
  readonly prototype: object;
  checkForNew(self: object, type: unknown): DoubleCheck | undefined;
}

/** No constructor outlasts its job, so any frame that is open after it was left behind. */
function dropFrames(): void {
  frames.length = 0;
}

/** A base class knows its object at once, and a derived one after `super()`. */
export class Construction implements Frame {
  // Declared only: a field would first be set to `undefined`, at each `new`.
  declare readonly type: Constructed;
  declare readonly prototype: object;
  declare readonly args: ArrayLike<unknown>;
  declare self: object | undefined;
  declare isBare: boolean;
  /** It is on the stack of frames. */
  declare isOpen: boolean;

  constructor(type: Constructed, args: ArrayLike<unknown>, self: object | undefined) {
    this.type = type;
    this.prototype = type.prototype;
    this.args = args;
    this.self = self;
    this.isBare = false;
    this.isOpen = false;
  }

  /** For a base class. If a subclass is waiting in `super()` for this object, its frame serves both. */
  open(): void {
    if (frames.length > 0 && giveObjectToSubclass(this.self!)) return;
    this.isOpen = true;
    openFrame(this);
  }

  /** Comes after the arguments of `super()`, which may still call methods of older objects. It may be spread there. */
  beforeSuper(): never[] {
    // A constructor may catch an error of `super()`, and try again.
    if (this.isOpen === false) frames.push(this);
    this.isOpen = true;
    return [];
  }

  /** For a `super()` that stands outside the constructor's `try`. */
  beforeBareSuper(): never[] {
    this.isBare = true;
    afterJob(dropFrames);
    return this.beforeSuper();
  }

  /** Usually a marked base has given it the object already. */
  afterSuper(self: object): void {
    if (this.self !== self) this.setObject(self);
  }

  private setObject(self: object): void {
    this.self = self;
    if (this.isOpen) giveObjectToCallers(frames.lastIndexOf(this));
  }

  /** The constructor has returned or thrown. */
  end(): void {
    if (this.isOpen === true) closeFrame(this);
  }

  /** For a constructor that may return an object, which is then what `new` gives. Without `at`, nothing is checked. */
  complete(at?: string, returned?: unknown): void {
    const object = isObject(returned) ? returned : this.self;
    const check = object && this.type.checkForNew(object, object.constructor);
    if (at) check?.(object!, at);
  }
}
