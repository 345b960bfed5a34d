// Keeps the inputs that are worth changing further: for each thing that a site can do, the input that came nearest.
import type { Site } from '../run/site.ts';
import { Anatomy } from '../values/mutate.ts';
import type { Random } from '../values/random.ts';
import { sizeOf, type Value } from '../values/value.ts';

const RECENT = 48;
const LARGEST = 3000;
const [TRUE, FALSE, MET] = [1, 2, 4];
/** A site has a slot for each rough count of trues, the same for falses, and one for each set of outcomes. */
const COUNTS = 9;
const SLOTS = 2 * COUNTS + 8;

export class Entry {
  readonly input: Value;
  readonly size: number;
  /** Roughly how long it takes to change and to run. */
  readonly cost: number;
  #anatomy: Anatomy | undefined;

  constructor(input: Value, steps: number) {
    this.input = input;
    this.size = sizeOf(input);
    this.cost = 1 + this.size / 40 + steps / 300;
  }

  get anatomy(): Anatomy {
    return (this.#anatomy ??= new Anatomy(this.input));
  }
}

export interface Slot {
  site: Site;
  entry: Entry;
  gap: number;
  /** The time that has gone into it since it last got better. */
  effort: number;
  isAccepted: boolean;
}

export class Archive {
  /** For each site, which outcomes accepted inputs have had. */
  readonly #outcomes = new Map<Site, number>();
  readonly #slots = new Map<Site, (Slot | undefined)[]>();
  readonly #all: Slot[] = [];
  /** The slots that hold how near a comparison came. */
  readonly #near: Slot[] = [];
  /** Some accepted inputs of no special merit. They drift through all that a narrow `pre` allows. */
  readonly #recent: Entry[] = [];
  readonly #random: Random;

  constructor(random: Random) {
    this.#random = random;
  }

  get isEmpty(): boolean {
    return !this.#all.length;
  }

  /** Takes note of a run that has just ended. */
  consider(input: Value, visited: Site[], isAccepted: boolean, steps: number): void {
    let made: Entry | undefined;
    const entry = (): Entry => (made ??= new Entry(input, steps));
    if (isAccepted) this.noteOutcomes(visited);
    const offset = isAccepted ? 0 : SLOTS;
    for (const site of visited) {
      let slots = this.#slots.get(site);
      if (!slots) this.#slots.set(site, (slots = new Array(2 * SLOTS)));
      const outcomes = outcomesOf(site);
      this.#offer(slots, offset + roughly(site.trues), site, 0, entry);
      this.#offer(slots, offset + COUNTS + roughly(site.falses), site, 0, entry);
      if (site.info.operator) this.#offer(slots, offset + 2 * COUNTS + outcomes, site, site.gap, entry);
    }
    if (isAccepted && this.#random.chance(0.3) && entry().cost < 6)
      this.#recent[this.#recent.length < RECENT ? this.#recent.length : this.#random.below(RECENT)] = entry();
  }

  noteOutcomes(visited: Site[]): void {
    for (const site of visited) this.#outcomes.set(site, this.outcomesSeen(site) | outcomesOf(site));
  }

  #offer(slots: (Slot | undefined)[], index: number, site: Site, gap: number, entry: () => Entry): void {
    const slot = slots[index];
    if (!slot) {
      if (entry().size > LARGEST) return;
      const added = (slots[index] = { site, entry: entry(), gap, effort: 0, isAccepted: index < SLOTS });
      this.#all.push(added);
      if (index % SLOTS >= 2 * COUNTS) this.#near.push(added);
    } else if (gap < slot.gap) {
      if (entry().size > LARGEST) return;
      slot.effort = gap < slot.gap * 0.97 ? slot.effort / 4 : slot.effort;
      slot.entry = entry();
      slot.gap = gap;
    } else if (gap === slot.gap && this.#random.chance(0.1) && entry().cost <= slot.entry.cost * 1.01) {
      slot.entry = entry();
    }
  }

  outcomesSeen(site: Site): number {
    return this.#outcomes.get(site) ?? 0;
  }

  wasReached(site: Site): boolean {
    return this.#outcomes.has(site);
  }

  /** How many of "true" and "false" the site has been. */
  sidesTaken(site: Site): { yes: boolean; no: boolean } {
    return { yes: !!(this.outcomesSeen(site) & TRUE), no: !!(this.outcomesSeen(site) & FALSE) };
  }

  /** An input to change. */
  pick(): Entry {
    const random = this.#random;
    if (this.#recent.length && random.chance(0.25)) return random.pick(this.#recent);
    return this.#leastTried(this.#near.length && random.chance(0.5) ? this.#near : this.#all, 1).entry;
  }

  /** A comparison to work on, with the input that came nearest to turning it. */
  pickComparison(): Slot | undefined {
    return this.#near.length ? this.#leastTried(this.#near, 4) : undefined;
  }

  #leastTried(slots: Slot[], runs: number): Slot {
    let best = this.#random.pick(slots);
    for (let round = 0; round < 5; round++) {
      const other = this.#random.pick(slots);
      if (this.#weariness(other) < this.#weariness(best)) best = other;
    }
    best.effort += runs * best.entry.cost;
    return best;
  }

  /** Most time goes to sites that have yet to do all that they can. */
  #weariness({ site, effort, isAccepted }: Slot): number {
    const seen = this.outcomesSeen(site);
    const isOpen = site.info.operator !== undefined && seen !== (TRUE | FALSE | MET);
    return (effort + 1) * (isOpen ? 1 : 4) * (isAccepted || !seen ? 1 : 8);
  }
}

function outcomesOf({ trues, falses, met }: Site): number {
  return (trues ? TRUE : 0) | (falses ? FALSE : 0) | (met ? MET : 0);
}

/** 0, 1, 2, 3, then by powers of two. */
function roughly(count: number): number {
  return count < 4 ? count : Math.min(33 - Math.clz32(count), COUNTS - 1);
}
