// A test in which no contract ran proves nothing, and with the option `count` it is known whether one did. This file is
// for code without that option, from a development build or an earlier release: its checks tell nobody when they pass.
import { counting } from '../runtime/counts.ts';
import { state } from '../runtime/state.ts';
import { isClass, sourceOf, type AnyFunction, type Target } from './target.ts';

/** These helpers bring a copy of the runtime with them, each time that they are loaded. */
const shared = state as typeof state & { testingCopies?: number };
shared.testingCopies = (shared.testingCopies ?? 0) + 1;

/**
 * What is left to go by when no check was seen to run:
 * - `holds a check`: the code is compiled with checks on, though no input may have reached one
 * - `unknown`: it may have called checks that are not counted
 */
export function judgeUnseen(targets: Target[]): 'holds a check' | 'unknown' | 'none ran' {
  const own = targets.map(({ fn }) => firstCheckIn(fn));
  const ofClasses = targets.flatMap(({ self }) => classesOf(self)).map(firstCheckIn);
  // A check under `when` says so when it runs, counted or not.
  if (own.some((check) => check && !check.isUnderWhen)) return 'holds a check';
  if (ofClasses.some((check) => check && !check.isUnderWhen && !counting.counts?.has(check.place)))
    return 'holds a check';
  const isRuntimeInUse = (state.copies ?? 0) > shared.testingCopies!;
  const wouldHaveTold = !!counting.counts || [...own, ...ofClasses].some(Boolean);
  return isRuntimeInUse && !wouldHaveTold ? 'unknown' : 'none ran';
}

/** Compiled code describes each check in a string: `kind flags | function | place | condition`. */
function firstCheckIn(fn: AnyFunction): { place: string; isUnderWhen: boolean } | undefined {
  const parts = sourceOf(fn).split(' | ');
  const index = parts.findIndex((part, at) => at >= 2 && /:\d+:\d+$/.test(part));
  return index < 0 ? undefined : { place: parts[index]!, isUnderWhen: parts[index - 2]!.endsWith(' when') };
}

function classesOf(object: unknown): AnyFunction[] {
  const prototype: object | null = Object(object) === object ? Object.getPrototypeOf(object) : null;
  if (!prototype) return [];
  const type = prototype.constructor as AnyFunction;
  return [...(typeof type === 'function' && isClass(type) ? [type] : []), ...classesOf(prototype)];
}
