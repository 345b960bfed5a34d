/** Seeded choices. The same seed gives the same choices on every machine. */
export class Dice {
  #state;

  constructor(seed) {
    this.#state = seed >>> 0;
  }

  below(limit) {
    this.#state = (this.#state + 0x9e3779b9) >>> 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) % limit;
  }

  chance(percent) {
    return this.below(100) < percent;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  some(items, percent) {
    return items.filter(() => this.chance(percent));
  }

  times(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }

  shuffled(items) {
    const left = [...items];
    return items.map(() => left.splice(this.below(left.length), 1)[0]);
  }

  /** Runs one of the `[weight, make]` pairs. A weight that is `false` rules its pair out. */
  weighted(choices) {
    let roll = this.below(choices.reduce((sum, [weight]) => sum + Number(weight), 0));
    return choices.find(([weight]) => (roll -= Number(weight)) < 0)[1]();
  }
}
