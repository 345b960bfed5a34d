// What one place in the code decided during a run, and how near it came to deciding otherwise.
import type { FunctionInfo, SiteInfo } from '../instrument/table.ts';

export class Site {
  readonly info: SiteInfo;
  /** For a clause: the function whose contract it is in. */
  readonly host: FunctionInfo | undefined;
  /** The number of the last run that came here. The fields below are about that run. */
  run = -1;
  trues = 0;
  falses = 0;
  /** The two sides were equal, at least once. */
  met = false;
  /** The least distance above 0 between the two sides, and what they were then. */
  gap = Infinity;
  nearLeft: unknown;
  nearRight: unknown;
  /** The two sides on the last visit. */
  left: unknown;
  right: unknown;

  constructor(info: SiteInfo, host: FunctionInfo | undefined) {
    this.info = info;
    this.host = host;
  }

  reset(run: number): void {
    this.run = run;
    this.trues = this.falses = 0;
    this.met = false;
    this.gap = Infinity;
  }

  record(outcome: unknown, left: unknown, right: unknown, gap: number): void {
    if (outcome) this.trues++;
    else this.falses++;
    this.left = left;
    this.right = right;
    if (gap === 0) this.met = true;
    else if (gap < this.gap) {
      this.gap = gap;
      this.nearLeft = left;
      this.nearRight = right;
    }
  }
}

/** How far apart two values are that cannot be measured against each other. */
export const FAR = 1e300;

export function distance(left: unknown, right: unknown): number {
  if (left === right) return 0;
  if (typeof left === 'string' && typeof right === 'string') return textDistance(left, right);
  const gap = Math.abs(quantityOf(left) - quantityOf(right));
  return gap < FAR ? gap : FAR;
}

/** NaN for what is not a number, a bigint or a date. It runs none of the user's code. */
export function quantityOf(value: unknown): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'bigint') return Number(value);
  return value instanceof Date ? Date.prototype.getTime.call(value) : NaN;
}

/** The number of characters after the part that the two have in common. */
function textDistance(left: string, right: string): number {
  const most = Math.min(left.length, right.length, 64);
  let same = 0;
  while (same < most && left.charCodeAt(same) === right.charCodeAt(same)) same++;
  return Math.max(left.length, right.length, same + 1) - same;
}
