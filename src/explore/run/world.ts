// Stands in for time and chance while a target runs. Timers fire at once and in order, so that code which sleeps is
// as quick to test as any other, and a run can be repeated exactly.
import { Random } from '../values/random.ts';
import { realDateNow, setClock } from './date.ts';
import { Timer, type TimerQueue } from './timer.ts';

const real = {
  setTimeout,
  clearTimeout,
  setInterval,
  clearInterval,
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

export class World implements TimerQueue {
  /** Whether the code has asked for a random number. */
  usedChance = false;
  /** If it is set, it gets each random number that the code is given. */
  draws: number[] | undefined;
  /** What `performance.now()` gives. */
  now = 0;
  /** In the order in which they are due. */
  #timers: Timer[] = [];
  #random = new Random(0);
  readonly #epoch = Math.ceil(realDateNow() - realNow());

  install({ simulatesTime }: { simulatesTime: boolean }): void {
    if (simulatesTime) this.#installClock();
    Math.random = () => {
      this.usedChance = true;
      const draw = this.#random.next();
      this.draws?.push(draw);
      return draw;
    };
  }

  #installClock(): void {
    // The code may have read the real clock as it loaded, and time must not run backwards from there.
    this.now = Math.max(this.now, Math.ceil(realNow()) + 1);
    setClock(() => this.#epoch + Math.floor(this.now));
    const start =
      (repeats: boolean) =>
      (callback: (...args: unknown[]) => void, delay = 0, ...args: unknown[]) => {
        const wait = delay >= 1 && delay < 2 ** 31 ? Number(delay) : 1;
        return new Timer(this, () => callback(...args), wait, repeats).refresh();
      };
    const clear = (given: Timer | number): void => {
      const timer = given instanceof Timer ? given : this.#timers.find(({ id }) => id === given);
      if (timer) timer.close();
      else real.clearTimeout.call(globalThis, given as number);
    };
    const promisified = (delay: number, value: unknown): Promise<unknown> =>
      new Promise((resolve) => start(false)(resolve, delay, value));
    Object.assign(globalThis, {
      setTimeout: Object.assign(start(false), { [Symbol.for('nodejs.util.promisify.custom')]: promisified }),
      setInterval: start(true),
      clearTimeout: clear,
      clearInterval: clear,
    });
    Object.defineProperty(performance, 'now', {
      value: () => this.now,
      configurable: true,
      writable: true,
    });
  }

  uninstall(): void {
    Object.assign(globalThis, real);
    setClock(realDateNow);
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
    return this.#timers.some(({ repeats }) => !repeats);
  }

  /** Skips ahead to the next timer, and runs it. */
  fireNext(): void {
    const timer = this.#timers.shift()!;
    this.now = timer.due;
    if (timer.repeats) this.schedule(timer);
    timer.run();
  }

  schedule(timer: Timer): void {
    if (timer.due) this.cancel(timer);
    timer.due = this.now + timer.delay;
    this.#timers.splice(this.#timers.findLastIndex(({ due }) => due <= timer.due) + 1, 0, timer);
  }

  cancel(timer: Timer): void {
    this.#timers = this.#timers.filter((other) => other !== timer);
  }
}
