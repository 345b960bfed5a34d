// Makes and nudges numbers. Everyday ones are of moderate size, and never NaN, infinite, -0 or next to nothing.
import type { Facts, Shape } from '../shapes/shape.ts';
import type { Knowledge } from './knowledge.ts';
import type { Random } from './random.ts';

const DAY = 86_400_000;
const EXTREMES = [
  ...[NaN, 0, Number.EPSILON, Number.MIN_VALUE, 1e-7],
  ...[2 ** 31 - 1, 2 ** 31, 2 ** 32, Number.MAX_SAFE_INTEGER, 2 ** 53, 1e21, Number.MAX_VALUE, Infinity],
];

export type NumberMaker = (random: Random, knowledge: Knowledge) => number;

const tiny: NumberMaker = (random) => random.below(4);
const small: NumberMaker = (random) => random.below(13);
const positive: NumberMaker = (random) => random.between(1, 9);
const signed: NumberMaker = (random) => random.between(-10, 10);
const medium: NumberMaker = (random) => random.below(130);
const large: NumberMaker = (random, { limit }) => random.scaled(limit) * (random.chance(0.15) ? -1 : 1);
const round: NumberMaker = (random, { limit }) => {
  const base = random.pick([2, 10, 10]);
  const power = base ** random.between(1, Math.log(limit) / Math.log(base));
  return power * random.pick([1, 1, random.between(2, 30)]) + random.pick([0, 0, 0, -1, 1]);
};
const decimal: NumberMaker = (random) =>
  (random.scaled(100_000) * (random.chance(0.15) ? -1 : 1)) / random.pick([2, 10, 10, 100, 100, 100, 1000]);
const ratio: NumberMaker = (random) => random.between(-3, 30) / random.pick([3, 4, 7]);
const fromSource: NumberMaker = (random, { numbers }) => {
  if (!numbers.length) return random.below(3);
  const number = random.pick(numbers);
  const multiple = random.chance(0.7)
    ? number
    : number * random.pick([-1, 2, 3, random.pick(numbers), number]);
  return tidy(multiple + random.pick([0, 0, 0, 0, 1, -1, 1, -1, 0.5, -0.01]));
};

export const NUMBER_MAKERS = [
  ...[tiny, tiny, small, small, positive, positive, signed, signed, medium],
  ...[large, round, decimal, decimal, ratio, fromSource, fromSource],
];

export function extremeNumber(random: Random): number {
  return random.pick(EXTREMES) * random.sign();
}

/** Drops the noise that arithmetic leaves in the last digits. */
export function tidy(number: number): number {
  return Number.isInteger(number) ? number : Math.round(number * 1e4) / 1e4;
}

/** Keeps a number that has the facts, and else gives one that has: often on an edge, where the bugs are. */
export function obey(
  number: number,
  { integer, min = -Infinity, max = Infinity }: Facts,
  random: Random,
): number {
  const isBounded = max - min < Infinity;
  let result = number;
  if (isBounded && random.chance(0.3)) result = anywhereIn(min, max, random);
  else if (!(number >= min && number <= max)) {
    const offset = random.chance(0.3) ? 0 : Math.abs(number) % (max - min + 1);
    const fromBelow = isBounded ? random.chance(0.6) : min > -Infinity;
    result = tidy(fromBelow ? min + offset : max - offset);
  }
  return Math.min(Math.max(integer ? Math.round(result) : result, min), max);
}

function anywhereIn(min: number, max: number, random: Random): number {
  const number = min + random.next() * (max - min);
  return random.chance(0.5) && max - min > 2 ? Math.round(number) : Math.round(number * 100) / 100;
}

/** Midnight, or a moment near it, and often where one month turns into the next. */
export function timestamp(random: Random): number {
  const year = random.chance(0.7) ? random.between(2019, 2025) : random.between(1971, 2098);
  const day = random.chance(0.5) ? random.between(-2, 1) : random.between(1, 28);
  const time = random.pick([0, 0, 0, DAY / 2, DAY - 1, random.below(24 * 60) * 60_000]);
  return Date.UTC(year, random.below(12), day) + time;
}

export function nudgeTimestamp(time: number, random: Random): number {
  return time + random.sign() * random.pick([1, 3_600_000, DAY, DAY, DAY * random.scaled(400)]);
}

export function nudge(number: number, random: Random, knowledge: Knowledge): number {
  switch (random.below(10)) {
    case 0:
      return -number;
    case 1:
      return tidy(number * random.pick([2, 10, 0.1, 0.5]));
    case 2:
      return Math.trunc(number / random.pick([1, 2]));
    case 3:
      return tidy(number + random.sign() * random.pick([0.5, 0.1, 0.01, 0.005]));
    case 4:
      return tidy(number + random.sign() * fromSource(random, knowledge));
    case 5:
    case 6:
      return tidy(number + random.sign() * random.scaled(Math.abs(number) + 16));
    default:
      return tidy(number + random.sign() * random.pick([1, 1, 1, 2, 3]));
  }
}

/** The nearest value that this shape may have. All numbers pass through here on their way into an input. */
export function fit(
  number: number,
  { kind, facts }: Shape,
  { extreme, limit, bigintLimit }: Knowledge,
): number | bigint {
  if (extreme && !facts && kind === 'number') return number;
  const most = Math.max(extreme ? 2 ** 64 : 0, kind === 'bigint' ? bigintLimit : limit);
  const bounded = Math.min(Math.max(number || 0, facts?.min ?? -most), facts?.max ?? most);
  if (kind === 'bigint') return BigInt(Math.round(bounded));
  return (facts?.integer || Math.abs(bounded) < 1e-4 ? Math.round(bounded) : bounded) || 0;
}
