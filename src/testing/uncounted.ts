// A test in which no contract ran proves nothing, and with the option `count` it is known whether one did. This file is
// for when none was seen. Code without that option, from a development build or an earlier release, tells nobody when
// its checks pass.
import { markedClasses, nearestMarked, type Lineage } from '../runtime/class/lineage.ts';
import { counting } from '../runtime/counts.ts';
import { readSite } from '../runtime/violation/site.ts';
import { withinReach } from './reach.ts';
import { isClass, sourceOf, type AnyFunction, type Target } from './target.ts';

/**
 * What is left to go by when no check was seen to run:
 * - `holds a check`: the code is compiled with checks on, though no input may have reached one
 * - `uncounted`: it may have called checks that are not counted
 * - `not reached`: it may have called a function whose checks no input reached
 */
export function judgeUnseen(targets: Target[]): 'holds a check' | 'uncounted' | 'not reached' | 'none ran' {
  const holdsCheck = ({ fn, self }: Target): boolean =>
    checksIn([fn]).length > 0 || checksIn(classesOf(self)).some(isUncounted);
  if (targets.some(holdsCheck)) return 'holds a check';
  for (const { fn, self } of withinReach(targets)) {
    if (checksIn([fn]).some(isUncounted) || lineagesOf(fn, self).some(hasUncountedChecks)) return 'uncounted';
    if (!isClass(fn) && checksIn([fn]).some(isMidway)) return 'not reached';
  }
  return 'none ran';
}

/** The marked classes that a call could be checked by: that of a constructor, and that of a method's object. */
function lineagesOf(fn: AnyFunction, self: unknown): Lineage[] {
  const prototype: unknown = fn.prototype;
  const objects = [prototype, self].filter((value): value is object => Object(value) === value);
  return objects.flatMap((object) => markedClasses().get(object) ?? nearestMarked(object) ?? []);
}

/** A build for older engines moves a class's own checks out of its source, and an interface's were never there. */
function hasUncountedChecks(lineage: Lineage): boolean {
  const guarded = lineage.doubleCheck();
  // The runtime wraps the `doubleCheck` of an earlier release.
  if (guarded && !String(guarded.own).includes(' | ')) return true;
  const steps = lineage.sources().flatMap(({ methods = [] }) => methods.flatMap(Object.values));
  return checksIn([guarded?.own, ...steps].filter((step) => typeof step === 'function')).some(isUncounted);
}

function isUncounted(place: string): boolean {
  return !counting.counts?.has(place);
}

function isMidway(place: string): boolean {
  const site = counting.counts?.get(place)?.site;
  return !!site && readSite(site).flags.includes('midway');
}

/**
 * Compiled code describes each check in a string: `kind flags | function | place | condition`. One under `when` says so
 * when it runs, counted or not, and is left out.
 */
function checksIn(functions: AnyFunction[]): string[] {
  return functions.flatMap((fn) =>
    sourceOf(fn)
      .split(' | ')
      .filter((part, at, parts) => at >= 2 && /:\d+:\d+$/.test(part) && !parts[at - 2]!.endsWith(' when')),
  );
}

function classesOf(object: unknown): AnyFunction[] {
  const prototype: object | null = Object(object) === object ? Object.getPrototypeOf(object) : null;
  if (!prototype) return [];
  const type = prototype.constructor as AnyFunction;
  return [...(typeof type === 'function' && isClass(type) ? [type] : []), ...classesOf(prototype)];
}
