// What became of one target, and the rules that decide it.
import type { SourceLocation, ViolationKind } from '../../runtime/index.ts';
import type { Coverage } from '../search/coverage.ts';
import type { Exploration } from '../search/explore.ts';
import { callOf, type Target } from '../shapes/shape.ts';
import type { Script } from './script.ts';

export interface Bug {
  /** `crash`: the process ended, or would have. */
  kind: 'violation' | 'error' | 'crash';
  message: string;
  violation?: { kind: ViolationKind; condition: string; functionName: string; location: SourceLocation };
  /** Where an error was made: `file:line:column`. */
  at?: string | undefined;
  script: Script;
  /** It takes NaN, an infinity or the like. */
  isExtreme?: boolean;
  isRace?: boolean;
  /** It depends on `Math.random`, so the script may pass. */
  usesChance?: boolean;
  /** The code catches or only observes the violation, so the script does not throw it. */
  isSwallowed?: boolean;
  /** The numbers that `Math.random` gave. */
  draws?: number[];
  /** The simulated milliseconds that the script takes. */
  duration?: number;
  /** The script lets time pass between its calls, and may fail only after exactly that long. */
  waits?: boolean;
  /** TypeScript may reject the script. */
  isLooselyTyped?: boolean;
  /** The script does not fail, as it could not write down a value from the user's arbitrary. */
  isMisprinted?: boolean;
}

export interface Verdict {
  status: 'passed' | 'failed' | 'slow' | 'untested';
  /** For `slow` and `untested`. */
  reason?: string;
  bug?: Bug;
  /** For `slow`: the input. */
  script?: Script | undefined;
}

export interface Result extends Verdict {
  name: string;
  file: string;
  line: number;
  accepted: number;
  discarded: number;
  conditions: Coverage;
  branches: Coverage;
  thrown: Record<string, number>;
  /** What was left out, and why. */
  notes: string[];
}

export type Place = Pick<Result, 'name' | 'file' | 'line'>;

export interface Searched {
  /** Without the calls that could not be made, which `notes` lists. */
  target: Target;
  notes: string[];
  exploration: Exploration;
}

export const NOT_CALLABLE = 'only functions and classes at the top level are tested';

export function untested(reason: string): Verdict {
  return { status: 'untested', reason };
}

/** For a target with no finished search. */
export function resultOf(place: Place, verdict: Verdict): Result {
  const none = { reached: 0, total: 0 };
  return {
    ...place,
    ...verdict,
    accepted: 0,
    discarded: 0,
    conditions: none,
    branches: none,
    thrown: {},
    notes: [],
  };
}

/** `bug` is the search's suspect, if that was confirmed. */
export function resultOfSearch(place: Place, searched: Searched, bug: Bug | undefined): Result {
  const { tried, accepted, stopped, conditions, branches, thrown } = searched.exploration;
  const verdict: Verdict = bug ? { status: 'failed', bug } : verdictWithoutBug(searched);
  const notes = [...searched.notes, ...(searched.exploration.suspect ? [] : neverTested(searched))];
  if (verdict.status === 'passed' && !conditions.total)
    notes.push('any conditions that it has are inherited from code in which they cannot be counted');
  if (stopped && verdict.status === 'passed')
    notes.push(`${stopped.toLocaleString('en')} of the inputs were too large to run to the end`);
  return { ...place, ...verdict, accepted, discarded: tried - accepted, conditions, branches, thrown, notes };
}

/** A target has passed only if the search showed something. */
function verdictWithoutBug({ target, exploration }: Searched): Verdict {
  const { suspect, slow, forbidden, accepted, tried, conditions, inheritsUnseen, alwaysThrow, called } =
    exploration;
  if (suspect)
    return untested(
      `it failed once (${suspect.signature}), but not when that input ran alone on the code as written`,
    );
  if (slow) return { status: 'slow', ...slow };
  if (forbidden) return untested(forbidden);
  if (!accepted) return untested(`all ${tried.toLocaleString('en')} inputs were refused by \`pre\``);
  const methods = called.filter((member) => target.calls.some((call) => callOf(call).member === member));
  if ((methods.length ? methods : called).every((member) => alwaysThrow.includes(member)))
    return untested('it threw on every input');
  if (!conditions.total && !inheritsUnseen) return untested('it has no conditions');
  if (conditions.total && !conditions.reached) return untested('none of its conditions ran');
  const calledNothing = target.maker && target.calls.length && !methods.length;
  return calledNothing ? untested('every call of a method was refused by `pre`') : { status: 'passed' };
}

function neverTested({ target: { maker, calls }, exploration }: Searched): string[] {
  const { called, accepted, alwaysThrow } = exploration;
  const members = new Set(maker && accepted ? calls.map((call) => callOf(call).member) : []);
  return [...members].flatMap((member) => {
    if (!called.includes(member)) return `${member} was not tested: \`pre\` refused every call`;
    return alwaysThrow.includes(member) ? `${member} threw on every call` : [];
  });
}
