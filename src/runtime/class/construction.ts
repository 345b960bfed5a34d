import { closeFrame, openFrame } from './frames.ts';
import { laterOnce } from './after-job.ts';
import { state, type Frame } from './state.ts';

type Completed = (object: object, at: string | undefined) => void;

/** No constructor outlasts its job, so any frame that is open after it was left behind. */
function sweep(): void {
  state.frames.length = 0;
}

/** One run of a marked class's constructor. A base class gives `self` at once; a derived one after `super()`. */
export class Construction {
  readonly #frame: Frame;
  readonly #completed: Completed;

  constructor(prototype: object, args: ArrayLike<unknown>, self: object | undefined, completed: Completed) {
    this.#frame = { prototype, self, args, isBare: false };
    this.#completed = completed;
    if (self) openFrame(this.#frame);
  }

  /** Spread after the arguments of `super()`, which may still call methods of older objects. */
  beforeSuper(): never[] {
    closeFrame(this.#frame);
    state.frames.push(this.#frame);
    return [];
  }

  /** For a `super()` that stands outside the constructor's `try`. */
  beforeBareSuper(): never[] {
    this.#frame.isBare = true;
    laterOnce(sweep);
    return this.beforeSuper();
  }

  afterSuper(self: object): void {
    closeFrame(this.#frame);
    this.#frame.self = self;
    openFrame(this.#frame);
  }

  /** The constructor has returned or thrown. */
  end(): void {
    closeFrame(this.#frame);
  }

  /** It has returned. Without `at`, the class was built with `doubleCheck` off. */
  complete(at?: string, returned?: unknown): void {
    const object = Object(returned) === returned ? (returned as object) : this.#frame.self;
    if (object) this.#completed(object, at);
  }
}

export function initialise<T>(prototype: object, self: object, initialiser: () => T): T {
  const frame = { prototype, self };
  openFrame(frame);
  try {
    return initialiser();
  } finally {
    closeFrame(frame);
  }
}
