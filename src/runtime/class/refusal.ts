// An inherited `pre` is only tried, so it gives its failure back and does not report it.
import type { Details } from '../violation/details.ts';
import type { Values } from '../violation/site.ts';

/** A failed inherited `pre`. It is a violation only if no other `pre` of the method passes. */
export interface Refusal {
  [REFUSAL]: true;
  site: string;
  values: Values;
  details: Details | undefined;
}

const REFUSAL: unique symbol = /* @__PURE__ */ Symbol.for('contract.macro.refusal');

/** Compiled code returns this, or throws it from a nested callback. */
export function refuse(site: string, values?: Values, details?: Details): Refusal {
  const thrown = details?.thrown;
  return isRefusal(thrown) ? thrown : { [REFUSAL]: true, site, values, details };
}

export function asRefusal(thrown: unknown): Refusal {
  if (isRefusal(thrown)) return thrown;
  throw thrown;
}

function isRefusal(value: unknown): value is Refusal {
  return typeof value === 'object' && value !== null && REFUSAL in value;
}

export const demandsMore = 'an inherited pre passed: an override may not demand more than its base';
