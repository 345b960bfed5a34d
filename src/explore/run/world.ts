// Stands in for time and chance while a target runs. Timers fire at once and in order, so that code which sleeps is
// as quick to test as any other, and a run can be repeated exactly.
import { Random } from '../values/random.ts';

const real = {
  setTimeout,
  clearTimeout,
  setInterval,
  clearInterval,
  Date,
};
const { random: realRandom } = Math;
export const realNow = performance.now.bind(performance);

/** Lets every pending promise job run. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener('message', () => resolve(port1.close()));
    port1.start();
    port2.postMessage(0);
  });
}

export function realDelay(milliseconds: number): Promise<void> {
  const { setTimeout } = real;
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** It also has the methods of Node's timers, and serves as a number. */
class Timer {
  due = 0;
  readonly run: () => void;
  readonly period: number | undefined;

  constructor(run: () => void, period: number | undefined) {
    this.run = run;
    this.period = period;
  }
  ref(): this {
    return this;
  }
  unref(): this {
    return this;
  }
}

export class World {
  /** Whether the code has asked for a random number. */
  usedChance = false;
  /** In the order in which they are due. */
  #timers: Timer[] = [];
  #elapsed = 0;
  #random = new Random(0);
  readonly #epoch = real.Date.now();

  install({ simulatesTime }: { simulatesTime: boolean }): void {
    if (simulatesTime) this.#installClock();
    Math.random = () => {
      this.usedChance = true;
      return this.#random.next();
    };
  }

  #installClock(): void {
    const now = (): number => this.#epoch + Math.floor(this.#elapsed);
    const start =
      (repeats: boolean) =>
      (callback: (...args: unknown[]) => void, delay = 0, ...args: unknown[]) => {
        const wait = delay >= 1 && delay < 2 ** 31 ? Number(delay) : 1;
        return this.#schedule(new Timer(() => callback(...args), repeats ? wait : undefined), wait);
      };
    const clear = (timer: Timer): void => {
      if (timer instanceof Timer) this.#timers = this.#timers.filter((other) => other !== timer);
      else real.clearTimeout.call(globalThis, timer);
    };
    const promisified = (delay: number, value: unknown): Promise<unknown> =>
      new Promise((resolve) => start(false)(resolve, delay, value));
    Object.assign(globalThis, {
      setTimeout: Object.assign(start(false), { [Symbol.for('nodejs.util.promisify.custom')]: promisified }),
      setInterval: start(true),
      clearTimeout: clear,
      clearInterval: clear,
      Date: dateWith(now),
    });
    Object.defineProperty(performance, 'now', {
      value: () => this.#elapsed,
      configurable: true,
      writable: true,
    });
  }

  uninstall(): void {
    Object.assign(globalThis, real);
    Reflect.deleteProperty(performance, 'now');
    Math.random = realRandom;
  }

  /** The same luck gives the same random numbers. */
  beginRun(luck: number): void {
    if (this.#timers.length) this.#timers = [];
    this.#random = new Random(luck);
    this.usedChance = false;
  }

  get hasTimers(): boolean {
    return this.#timers.length > 0;
  }

  get hasTimeouts(): boolean {
    return this.#timers.some(({ period }) => period === undefined);
  }

  /** Skips ahead to the next timer, and runs it. */
  fireNext(): void {
    const timer = this.#timers.shift()!;
    this.#elapsed = timer.due;
    if (timer.period) this.#schedule(timer, timer.period);
    timer.run();
  }

  #schedule(timer: Timer, delay: number): Timer {
    timer.due = this.#elapsed + delay;
    this.#timers.splice(this.#timers.findLastIndex(({ due }) => due <= timer.due) + 1, 0, timer);
    return timer;
  }
}

/** It shares the real prototype, so `instanceof` holds both ways. */
function dateWith(now: () => number): DateConstructor {
  function Date(...args: unknown[]): unknown {
    if (!new.target) return String(new real.Date(now()));
    const given = (args.length ? args : [now()]) as [number];
    return new.target === Date ? new real.Date(...given) : Reflect.construct(real.Date, given, new.target);
  }
  const { prototype, parse, UTC } = real.Date;
  return Object.assign(Date, { prototype, parse, UTC, now }) as unknown as DateConstructor;
}
