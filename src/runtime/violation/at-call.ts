// Reports a clause that is written in one place and checked for a call of another: a class's, or an inherited one.
import type { Details } from './details.ts';
import { reportBriefly, reportWithValues, type Report } from './report.ts';
import { readSite, type Site, type Values } from './site.ts';
import type { Boundary } from './stack.ts';

/**
 * The call that a clause written elsewhere is being checked for: `"entry Account.withdraw"` or
 * `"exit Account.withdraw"`, paired with the error if the body threw.
 */
export type At = string | [call: string, thrown: unknown];

/** Restates a class's or an inherited clause in terms of the method that was called. */
export function atCall(site: Site, at: At): Site {
  const text = typeof at === 'string' ? at : at[0];
  const phase = text.startsWith('entry') ? 'entry' : 'exit';
  return {
    ...site,
    phase: site.kind === 'doubleCheck' ? phase : undefined,
    functionName: site.functionName && text.slice(phase.length + 1),
    flags:
      site.kind === 'pre' && !site.flags.includes('untracked')
        ? site.flags.filter((flag) => flag !== 'nested' && flag !== 'inner')
        : [...site.flags, 'nested'],
  };
}

export function reportAt(
  report: Report,
  boundary: Boundary,
  at: At,
  declared: Site,
  details?: Details,
): void {
  const site = atCall(declared, at);
  const isClassClause = declared.flags.includes('class');
  const isOwnClass = isClassClause && site.functionName.startsWith(declared.functionName + '.');
  const notes = [
    ...(site.functionName && !isOwnClass ? ['declared in: ' + declared.functionName] : []),
    ...(isClassClause && typeof at === 'string' ? adviceOnClass(at) : []),
  ];
  report(boundary, site, typeof at === 'string' ? details : { ...details, cause: at[1] }, notes);
}

/** A class's `doubleCheck` also fails on code that is right, but has not said when its object is half made. */
function adviceOnClass(at: string): string[] {
  const brokenBefore =
    'the object was broken before this call, by a direct write or by a method that is still running';
  if (at === 'entry contract.batch') return [brokenBefore];
  if (at === 'exit contract.batch') return [];
  if (at.startsWith('entry')) {
    return [
      brokenBefore,
      'if the method is meant for a half-updated object, make it private or give it contract({ doubleCheck: false })',
    ];
  }
  return at.endsWith('.constructor')
    ? ['if the object is filled in after new, give its constructor contract({ doubleCheck: false })']
    : ['if this call is one step of a larger change, wrap the steps in contract.batch(object, () => { … })'];
}

/** Reports a failed class `doubleCheck` or inherited clause. */
export function failAt(at: At, site: string, values?: Values, details?: Details): void {
  reportAt(reportWithValues, failAt, at, readSite(site, values), details);
}

export function failAtBriefly(at: At, site: string, values?: Values, details?: Details): void {
  reportAt(reportBriefly, failAtBriefly, at, readSite(site, values), details);
}
