// Reports a failed check, with its values or without. Each function that compiled code calls for a failure has a twin
// that ends in `Briefly`, so that an app built without values does not ship their printer.
import { state } from '../state.ts';
import { locateInProject } from './blame-in-project.ts';
import type { Details } from './details.ts';
import { explain } from './print/explain.ts';
import { briefLines, hints, raise } from './raise.ts';
import { evaluated, readSite, type Site, type Values } from './site.ts';
import type { Boundary } from './stack.ts';

export type { Details };

/** `notes` follow the values, and `moment` follows "failed" in the headline. */
export type Report = (
  boundary: Boundary,
  site: Site,
  details?: Details,
  notes?: string[],
  moment?: string,
) => void;

/** Compiled code calls this on the failure path only. */
export function fail(site: string, values?: Values, details?: Details): void {
  reportWithValues(fail, readSite(site, values), details);
}

export const reportWithValues: Report = (boundary, given, details = {}, notes = [], moment = '') => {
  if (state.isPrinting) return;
  const site = { ...given, values: evaluated(given.values) };
  const { lines, printed } = explain(site, details);
  raise(boundary, site, details, {
    lines: [...lines, ...hints(details), details.demandsMore || '', ...notes],
    printed,
    moment,
    locate: locateInProject,
  });
};

/** An inherited clause may come with values all the same, from a base that was built with them. */
export const reportBriefly: Report = (boundary, site, details = {}, notes = [], moment = '') => {
  raise(boundary, { ...site, values: evaluated(site.values) }, details, {
    lines: [...briefLines(details), details.demandsMore || '', ...notes],
    moment,
    locate: locateInProject,
  });
};
