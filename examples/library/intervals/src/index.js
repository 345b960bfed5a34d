import { contract, old } from 'contract.macro';

/** The numbers from `start` up to, but without, `end`. */
export function interval(start, end) {
  contract({ pre: () => start < end });
  return { start, end };
}

export function totalLength(intervals) {
  contract({ post: (total) => intervals.every(({ start, end }) => end - start <= total) });
  let sum = 0;
  for (let index = 0; index < intervals.length; index++) {
    contract.loop({ invariant: () => sum >= 0, variant: () => intervals.length - index });
    sum += intervals[index].end - intervals[index].start;
  }
  return sum;
}

/** Intervals that do not overlap, in order. */
export class Schedule {
  #slots = [];

  static {
    contract.class(this, {
      doubleCheck: (self) => self.#slots.every((slot, i, all) => i === 0 || all[i - 1].end <= slot.start),
    });
  }

  get slots() {
    return [...this.#slots];
  }

  isFree({ start, end }) {
    return this.#slots.every((slot) => slot.end <= start || end <= slot.start);
  }

  book(wanted) {
    contract({
      pre: () => this.isFree(wanted),
      post: () => this.#slots.length === old(this.#slots.length) + 1,
    });
    this.#slots = [...this.#slots, wanted].sort((a, b) => a.start - b.start);
  }
}
