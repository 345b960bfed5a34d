import { formatValue } from './violation/format.ts';
import { report, type Details } from './violation/report.ts';
import { readSite, type Values } from './violation/site.ts';

interface LoopDetails extends Details {
  /** A variant's last and present value. */
  variant?: [unknown, unknown];
}

/** Whether a variant's value is a non-negative integer, less than the last one if there was one. */
export function decreases(last: number | bigint | undefined, present: unknown): boolean {
  return (
    (Number.isInteger(present) || typeof present === 'bigint') &&
    (present as number) >= 0 &&
    (last === undefined || (present as number) < last)
  );
}

export function failInLoop(
  iteration: number,
  site: string,
  values?: Values,
  details: LoopDetails = {},
): void {
  const read = { ...readSite(site, values), iteration };
  const notes: string[] = [];
  if (details.variant) {
    const [last, present] = details.variant;
    notes.push(
      last === undefined
        ? `it is ${formatValue(present)}`
        : `it was ${formatValue(last)}, and is now ${formatValue(present)}`,
    );
  }
  if (read.kind === 'loop.variant')
    notes.push('a variant is an integer, 0 or more, that gets smaller with each iteration');
  const moment = iteration
    ? ` ${read.kind === 'loop.variant' ? 'at' : 'after'} iteration ${iteration}`
    : ' before the first iteration';
  report(failInLoop, read, details, notes, moment);
}
