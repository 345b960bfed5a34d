// A failed `pre` discards the input only if it is that of the very call that the test made. In a callee, or in a
// recursive call, it is a bug. Where the two cannot be told apart the answer is "not its own", so a test fails.
import type { ContractViolation } from '../runtime/violation/violation.ts';
import type { Target } from './reflection.ts';
import { sitesIn, sourceOf, type SiteInSource } from './sites.ts';

export type Ownership = 'own' | 'other' | 'own if it rejects the call';

/** For a `pre` that failed before the call returned, which was made by the function called `boundary`. */
export function isOwnEarlyPre(violation: ContractViolation, target: Target, boundary: string): boolean {
  const names = frameNames(violation);
  const depth = names.indexOf(boundary);
  if (depth <= 1) return depth === 1;
  // A contract that became an arrow adds a frame, which its site counts. A callback in a clause adds any number.
  const flags = findSite(violation, target)?.flags ?? [];
  if (!flags.includes('nested')) return depth === 1 + flags.filter((flag) => flag === 'inner').length;
  const inner = names.slice(0, depth - 1);
  const suspects = [names[depth - 1], declaredName(violation)];
  // With `messages: 'location'` the contract has no name, and any named frame could be its function's.
  return !inner.some((name) => name && (suspects.includes(name) || !violation.functionName));
}

/**
 * For a `pre` that failed after an `await`. The stack then omits a caller that has returned its callee's promise,
 * so the answer may be that only the call's own promise can tell.
 */
export function judgeLatePre(violation: ContractViolation, target: Target): Ownership {
  const { name } = target.code;
  const source = sourceOf(target.code);
  const site = findSite(violation, target);
  const frames = frameNames(violation);
  const isAfterAwait = site
    ? /\bawait\b/.test(site.before)
    : target.self !== undefined && /^async\b/.test(source);
  if (!isAfterAwait || frames.filter((frame) => name && frame === name).length > 1) return 'other';

  if (site && !site.flags.some((flag) => flag === 'nested' || flag === 'inner'))
    return frames[0] === name ? 'own if it rejects the call' : 'other';
  // An inherited clause is reported from the runtime, under the name of the method that waits for it.
  const isNamedAlike = site ? [name, ''].includes(declaredName(violation)) || !name : frames[0] === name;
  if (!isNamedAlike) return 'other';
  return mayCallItself(name, source) ? 'own if it rejects the call' : 'own';
}

function mayCallItself(name: string, source: string): boolean {
  return name !== '' && source.slice(source.indexOf('(')).includes(name + '(');
}

function findSite({ location }: ContractViolation, { code }: Target): SiteInSource | undefined {
  return sitesIn(sourceOf(code)).find(
    ({ kind, line, column }) => kind === 'pre' && line === location.line && column === location.column,
  );
}

function declaredName({ functionName }: ContractViolation): string {
  return functionName.split('.').at(-1)!;
}

/** The names of the functions on the stack, innermost first, without those of the engine and Node. */
function frameNames({ stack = '', message }: ContractViolation): string[] {
  return stack
    .replace(message, '')
    .split('\n')
    .filter((line) => /^\s+at /.test(line) && !/\((?:<anonymous>|node:.*)\)$/.test(line))
    .map((line) => /^\s+at (?:async )?(?:\S*\.)?(\S+) (?:\[as .*?\] )?\(/.exec(line)?.[1] ?? '');
}
