// One run of a marked class's constructor. src/emit/class/constructor.ts shows the calls that it makes.
import { afterJob } from './after-job.ts';
import { closeFrame, frames, isInnermost, openFrame, type Frame } from './frames.ts';
import { isObject } from './lineage.ts';

/** The class that is being constructed. */
export interface Constructed {
  readonly prototype: object;
  complete(object: object, at?: string): void;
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

  constructor(type: Constructed, args: ArrayLike<unknown>, self: object | undefined) {
    this.type = type;
    this.prototype = type.prototype;
    this.args = args;
    this.self = self;
    this.isBare = false;
  }

  /** Comes after the arguments of `super()`, which may still call methods of older objects. It may be spread there. */
  beforeSuper(): never[] {
    // A constructor may catch an error of `super()`, and try again.
    if (frames.length > 0) closeFrame(this);
    frames.push(this);
    return [];
  }

  /** For a `super()` that stands outside the constructor's `try`. */
  beforeBareSuper(): never[] {
    this.isBare = true;
    afterJob(dropFrames);
    return this.beforeSuper();
  }

  afterSuper(self: object): void {
    // Usually a marked base has named the object already.
    if (this.self === self && isInnermost(this)) return;
    closeFrame(this);
    this.self = self;
    openFrame(this);
  }

  /** The constructor has returned or thrown. */
  end(): void {
    closeFrame(this);
  }

  /** It has returned. If it gave an object, that is what `new` gives. */
  complete(at?: string, returned?: unknown): void {
    const object = isObject(returned) ? returned : this.self;
    if (object) this.type.complete(object, at);
  }
}
