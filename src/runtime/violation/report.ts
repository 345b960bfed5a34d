// Reports a failed check with its values.
import { state } from '../state.ts';
import { locateInProject } from './blame-in-project.ts';
import type { Details } from './details.ts';
import { explain } from './print/explain.ts';
import { hints, raise } from './raise.ts';
import { evaluated, readSite, type Site, type Values } from './site.ts';
import type { Boundary } from './stack.ts';

export type { Details };

/** Compiled code calls this on the failure path only. */
export function fail(site: string, values?: Values, details?: Details): void {
  reportWithValues(fail, readSite(site, values), details);
}

/** `notes` follow the values, and `moment` follows "failed" in the headline. */
export function reportWithValues(
  boundary: Boundary,
  given: Site,
  details: Details = {},
  notes: string[] = [],
  moment = '',
): void {
  if (state.isPrinting) return;
  const site = { ...given, values: evaluated(given.values) };
  const { lines, printed } = explain(site, details);
  raise(boundary, site, details, {
    lines: [...lines, ...hints(details), details.demandsMore || '', ...notes],
    printed,
    moment,
    locate: locateInProject,
  });
}
