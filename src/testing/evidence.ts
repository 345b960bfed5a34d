// For speed, a check that passes tells nobody. So where no violation, trace or `when` has shown that contracts
// are alive, the compiled source of the functions that were called has to show it.
import { types } from 'node:util';
import { markedClasses, type Lineage } from '../runtime/class/lineage.ts';
import { scopesOf, targetOf, type AnyFunction, type Target } from './reflection.ts';
import { sitesIn, sourceOf } from './sites.ts';
import { sureCallsIn } from './sure-calls.ts';

const MAX_DEPTH = 4;

// Checks under `when` prove nothing by being there. They call the runtime's `ran()` when they run.
const MEMBER_UNDER_WHEN = /(?:\b|_)ran\d*\)?\(\)|\?\.(?:checkFor(?:Later)?|inherited|construct)\(/;

/** Whether this function holds checks, or cannot return without calling one that does. */
export function runsChecks(target: Target, isResultConsumed = true, depth = 0): boolean {
  if (types.isGeneratorFunction(target.code) && !isResultConsumed) return false;
  const source = sourceOf(target.code);
  if (holdsChecks(source) || isCheckedByItsClass(target, source)) return true;
  if (depth === MAX_DEPTH || source.includes('[native code]')) return false;

  const scopes = [{ this: target.self }, ...scopesOf(target.code)];
  return sureCallsIn(source).some(({ path, use, isNew }) => {
    const callee = resolve(path, scopes);
    if (!callee) return false;
    if (isNew) return checksNewObjects(callee.code);
    return runsChecks(callee, use === 'iterated' || (use === 'returned' && isResultConsumed), depth + 1);
  });
}

function holdsChecks(source: string): boolean {
  return sitesIn(source).some(({ flags }) => !flags.includes('when'));
}

/** The members of a marked class hold no copy of these checks. They ask the runtime for them. */
function isCheckedByItsClass({ self, code }: Target, source: string): boolean {
  if (Object(self) !== self || MEMBER_UNDER_WHEN.test(source)) return false;
  const lineage = lineageOf(Object.getPrototypeOf(self));
  if (source.includes('.checkFor') && lineage?.doubleCheck()) return true;
  const name = code.name.replace(/^[gs]et /, '');
  const methods = lineage?.sources().flatMap((item) => item.methods ?? []) ?? [];
  return source.includes('.inherited(') && methods.some(({ key, bind }) => bind && nameOfKey(key) === name);
}

function checksNewObjects(type: AnyFunction): boolean {
  return !MEMBER_UNDER_WHEN.test(sourceOf(type)) && !!markedClasses().get(type.prototype)?.doubleCheck();
}

function nameOfKey(key: unknown): string {
  return typeof key === 'symbol' ? `[${key.description}]` : String(key);
}

function lineageOf(prototype: object | null | undefined): Lineage | undefined {
  return prototype
    ? (markedClasses().get(prototype) ?? lineageOf(Object.getPrototypeOf(prototype)))
    : undefined;
}

function resolve(path: string[], scopes: Record<string, unknown>[]): Target | undefined {
  let owner: unknown;
  let value: unknown = scopes.find((scope) => path[0]! in scope);
  try {
    for (const key of path) [owner, value] = [value, (value as Record<string, unknown>)[key]];
  } catch {
    return undefined;
  }
  return typeof value === 'function'
    ? targetOf(value as AnyFunction, path.length > 1 ? owner : undefined)
    : undefined;
}
