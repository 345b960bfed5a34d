/** What the simulated `setTimeout` gives. It has the methods of Node's timers, and serves as a browser's number. */
export class Timer {
  static #count = 0;
  readonly id = ++Timer.#count;
  due = 0;
  readonly run: () => void;
  readonly delay: number;
  readonly repeats: boolean;
  readonly #queue: TimerQueue;
  #isCleared = false;
  #hasRef = true;

  constructor(queue: TimerQueue, run: () => void, delay: number, repeats: boolean) {
    this.#queue = queue;
    this.run = run;
    this.delay = delay;
    this.repeats = repeats;
  }

  ref(): this {
    this.#hasRef = true;
    return this;
  }

  unref(): this {
    this.#hasRef = false;
    return this;
  }

  hasRef(): boolean {
    return this.#hasRef;
  }

  /** Starts its delay again. */
  refresh(): this {
    if (!this.#isCleared) this.#queue.schedule(this);
    return this;
  }

  close(): this {
    this.#isCleared = true;
    this.#queue.cancel(this);
    return this;
  }

  [Symbol.toPrimitive](): number {
    return this.id;
  }
}

export interface TimerQueue {
  schedule(timer: Timer): void;
  cancel(timer: Timer): void;
}
