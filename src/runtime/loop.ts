// What the compiled checks of `contract.loop` call.
import { formatValue } from './violation/format.ts';
import type { Details } from './violation/details.ts';
import { reportBriefly, reportWithValues } from './violation/report.ts';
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
  const notes = [...variantHistory(details), ...rulesFor(site)];
  reportWithValues(failInLoop, site, details, notes, momentOf(site, iteration));
}

export function failInLoopBriefly(
  iteration: number,
  siteText: string,
  values?: Values,
  details?: Details,
): void {
  const site = { ...readSite(siteText, values), iteration };
  reportBriefly(failInLoopBriefly, site, details, rulesFor(site), momentOf(site, iteration));
}

function variantHistory({ variant }: LoopDetails): string[] {
  if (!variant) return [];
  const [last, present] = variant;
  const history = last === undefined ? 'it is' : `it was ${formatValue(last)}, and is now`;
  return [`${history} ${formatValue(present)}`];
}

function rulesFor({ kind }: Site): string[] {
  return kind === 'loop.variant'
    ? ['a variant is an integer, 0 or more, that gets smaller with each iteration']
    : [];
}

function momentOf({ kind }: Site, iteration: number): string {
  if (iteration === 0) return ' before the first iteration';
  return ` ${kind === 'loop.variant' ? 'at' : 'after'} iteration ${iteration}`;
}
