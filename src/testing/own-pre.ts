// A failed `pre` discards the input only if it is that of the very call that the test made. In a callee, or in a
// recursive call, it is a bug. Where the two cannot be told apart the answer is "not its own", so a test fails.
import type { ContractViolation } from '../runtime/violation/violation.ts';
import { isBound, isClass, nameOf, sourceOf, type AnyFunction, type Target } from './target.ts';

/** With `ticks`, it is the call's own if it rejects the call's promise at once, but for so many awaits on the way. */
export type Ownership = 'own' | 'other' | { ticks: number };

interface Frame {
  /** `withdraw`, `new Account`, or nothing. */
  name: string;
  isInPackage: boolean;
}

/** For a `pre` that failed before the call returned, which was made by the function called `boundary`. */
export function isOwnEarlyPre(violation: ContractViolation, target: Target, boundary: string): boolean {
  const stack = framesOf(violation);
  const depth = stack.findIndex(({ name }) => name === boundary);
  // With neither a source nor a name to go by, a check is taken to be the function's if no other frame has a name.
  const isUnknowable = isBound(target.fn) && !violation.functionName;
  const flags = isUnknowable ? ['nested'] : findCheck(violation, target.fn)?.flags;
  if (!flags && depth > 0 && isPreOfWrapped(violation, stack.slice(0, depth), target)) return true;
  for (let skipped = 0; skipped <= forwardersOf(target) && skipped < depth; skipped++) {
    const frames = stack.slice(0, depth - skipped);
    if (skipped && !frames.at(-1)!.name.startsWith('new ')) return false;
    if (isPreOfOutermost(violation, frames, flags)) return true;
  }
  return false;
}

/**
 * A package has put a wrapper of the same name in the place of the user's function, as MobX does with an action, and a
 * spy or a decorator with a method.
 */
function isPreOfWrapped(violation: ContractViolation, frames: Frame[], { fn, member }: Target): boolean {
  const name = declaredName(violation);
  if (!name || (name !== member && name !== nameOf(fn)) || !frames.at(-1)!.isInPackage) return false;
  const usersFrames = frames.slice(0, frames.findLastIndex((frame) => !frame.isInPackage) + 1);
  return usersFrames.length > 0 && isPreOfOutermost(violation, usersFrames, undefined);
}

/** How many frames may stand above a constructor and only hand it the test's arguments. */
function forwardersOf({ fn, creates }: Target): number {
  if (creates !== 'new') return Number(creates === 'factory');
  const base = Object.getPrototypeOf(fn) as AnyFunction;
  const source = sourceOf(fn);
  const forwards = !source.includes('super(') || source.includes('super(...arguments');
  return isClass(base) && forwards ? 1 + forwardersOf({ fn: base, creates }) : 0;
}

/** `flags` are those of the check, if it is written in the function that the test called. */
function isPreOfOutermost(
  violation: ContractViolation,
  frames: Frame[],
  flags: string[] | undefined,
): boolean {
  if (frames.length === 1) return true;
  // A contract that became an arrow adds a frame, which its flags count. A callback, or `untrack`, adds any number.
  if (flags && !flags.includes('nested'))
    return frames.length === 1 + flags.filter((flag) => flag === 'inner').length;
  const outermost = frames.at(-1)!;
  if (!flags && (!outermost.name || outermost.name !== declaredName(violation))) return false;
  const suspects = [outermost.name, declaredName(violation)];
  const inner = frames.slice(0, -1).filter((frame) => outermost.isInPackage || !frame.isInPackage);
  // With `messages: 'location'` the contract has no name, and any named frame could be its function's.
  return !inner.some(({ name }) => name && (suspects.includes(name) || !violation.functionName));
}

/**
 * For a `pre` that failed after an `await`. The stack then omits a caller that has returned its callee's promise,
 * so the answer may be that only the call's own promise can tell.
 */
export function judgeLatePre(violation: ContractViolation, { fn, self }: Target): Ownership {
  const name = nameOf(fn);
  const frames = framesOf(violation).map((frame) => frame.name);
  if (frames.filter((frame) => name && frame === name).length > 1) return 'other';
  const source = sourceOf(fn);
  const check = findCheck(violation, fn);
  const isAfterAwait = check
    ? /\bawait\b/.test(check.before)
    : self !== undefined && source.startsWith('async');
  // A bound function shows no source.
  if (!isAfterAwait && !isBound(fn)) return 'other';

  const isNamedAlike = [name, ''].includes(declaredName(violation)) || !name;
  const isInArrow = frames[0] === '' && frames[1] === name;
  if (check?.flags.every((flag) => flag !== 'nested' && flag !== 'inner'))
    return frames[0] === name ? { ticks: 0 } : 'other';
  if (isInArrow && isNamedAlike && name) return { ticks: 1 };
  if (isBound(fn)) return isNamedAlike ? { ticks: Number(frames[0] === '' && frames[1] === '') } : 'other';
  // An inherited clause is reported from the runtime, under the name of the method that waits for it.
  if (check ? !isNamedAlike : frames[0] !== name) return 'other';
  return mayCallItself(name, source) ? { ticks: 0 } : 'own';
}

function mayCallItself(name: string, source: string): boolean {
  return name !== '' && source.slice(source.indexOf('(')).includes(name + '(');
}

/** The failed check, if the function holds its description: `pre flags | function | file:line:column | condition`. */
function findCheck(
  { location }: ContractViolation,
  fn: AnyFunction,
): { flags: string[]; before: string } | undefined {
  const source = sourceOf(fn);
  const position = source.indexOf(`:${location.line}:${location.column} | `);
  if (position < 0) return undefined;
  const before = source.slice(0, position);
  const head = before.split(' | ').at(-3) ?? '';
  return { flags: head.slice(head.lastIndexOf('pre')).split(' '), before };
}

/** The name of the contract's function, as its frame has it. */
function declaredName({ functionName }: ContractViolation): string {
  const [member, owner] = functionName.split('.').reverse();
  return member === 'constructor' ? `new ${owner}` : member!;
}

const FRAME_NAME = /^\s+at (?:async )?(new )?(?:\S*\.)?(\S+) (?:\[as .*?\] )?\(/;

/** The functions on the stack, innermost first, without those of the engine and Node. */
function framesOf({ stack = '', message }: ContractViolation): Frame[] {
  return stack
    .replace(message, '')
    .split('\n')
    .filter((line) => /^\s+at /.test(line) && !/\((?:<anonymous>|node:.*)\)$/.test(line))
    .map((line) => ({
      name: FRAME_NAME.exec(line)?.slice(1).join('') ?? '',
      isInPackage: line.includes('node_modules'),
    }));
}
