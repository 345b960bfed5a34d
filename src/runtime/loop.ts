// What the compiled checks of `contract.loop` call.
import { formatValue } from './violation/format.ts';
import type { Details } from './violation/details.ts';
import { reportWithValues } from './violation/report.ts';
import { readSite, type Site, type Values } from './violation/site.ts';

interface LoopDetails extends Details {
  variant?: [last: unknown, present: unknown];
}

/** Whether a variant's value is a non-negative integer, less than the last one if there was one. */
export function decreases(last: number | bigint | undefined, present: unknown): boolean {
  return (
    (Number.isInteger(present) || typeof present === 'bigint') &&
    (present as number) >= 0 &&
    (last === undefined || (present as number) < last)
  );
}

/** Reports a failed check of a loop, in which `iteration` cycles have begun. */
export function failInLoop(
  iteration: number,
  siteText: string,
  values?: Values,
  details: LoopDetails = {},
): void {
  const site = { ...readSite(siteText, values), iteration };
  reportWithValues(failInLoop, site, details, variantNotes(site, details), momentOf(site, iteration));
}

function variantNotes({ kind }: Site, { variant }: LoopDetails): string[] {
  if (kind !== 'loop.variant') return [];
  const rule = 'a variant is an integer, 0 or more, that gets smaller with each iteration';
  if (!variant) return [rule];
  const [last, present] = variant;
  const history = last === undefined ? 'it is' : `it was ${formatValue(last)}, and is now`;
  return [`${history} ${formatValue(present)}`, rule];
}

function momentOf({ kind }: Site, iteration: number): string {
  if (iteration === 0) return ' before the first iteration';
  return ` ${kind === 'loop.variant' ? 'at' : 'after'} iteration ${iteration}`;
}
