// A failed `pre` discards the input only if it is that of the very call that the test made. In a callee, or in a
// recursive call, it is a bug. Where the two cannot be told apart the answer is "not its own", so a test fails.
import type { ContractViolation } from '../runtime/violation.ts';
import type { Target } from './reflection.ts';
import { sitesIn, sourceOf, type SiteInSource } from './sites.ts';

/** For a `pre` that failed before the call returned, which was made by the function called `boundary`. */
export function isOwnEarlyPre(violation: ContractViolation, target: Target, boundary: string): boolean {
  const names = frameNames(violation);
  const depth = names.indexOf(boundary);
  if (depth <= 1) return depth === 1;
  // A check in a callback of the clause, or in a contract that became an arrow, has frames of its own.
  const inner = names.slice(0, depth - 1);
  const isCallOfAFunction = [names[depth - 1], declaredName(violation)].some(
    (name) => name && inner.includes(name),
  );
  return !!findSite(violation, target)?.flags.includes('nested') && !isCallOfAFunction;
}

/** For a `pre` that failed after an `await`. */
export function isOwnLatePre(violation: ContractViolation, target: Target): boolean {
  const site = findSite(violation, target);
  const { name } = target.code;
  const isInherited = !site && target.self !== undefined && declaredName(violation) === name;
  const isAfterAwait = site
    ? /\bawait\b/.test(site.before)
    : isInherited && /^async\b/.test(sourceOf(target.code));
  return isAfterAwait && frameNames(violation).filter((frame) => name && frame === name).length <= 1;
}

export function mayCallItself({ code }: Target): boolean {
  const [, ...afterName] = sourceOf(code).split(code.name + '(');
  const isDeclaredByName = /^(async\s+)?(function\b\s*)?\*?\s*[\w$#]+\(/.test(sourceOf(code));
  return code.name !== '' && afterName.length > Number(isDeclaredByName);
}

function findSite({ location }: ContractViolation, { code }: Target): SiteInSource | undefined {
  return sitesIn(sourceOf(code)).find(
    ({ kind, line, column }) => kind === 'pre' && line === location.line && column === location.column,
  );
}

function declaredName({ functionName }: ContractViolation): string | undefined {
  return functionName.split('.').at(-1);
}

/** The names of the functions on the stack, innermost first, without built-ins such as `Array.forEach`. */
function frameNames({ stack = '', message }: ContractViolation): string[] {
  return stack
    .replace(message, '')
    .split('\n')
    .filter((line) => /^\s+at /.test(line) && !line.endsWith('(<anonymous>)'))
    .map((line) => /^\s+at (?:async )?(?:\S*\.)?(\S+) (?:\[as .*?\] )?\(/.exec(line)?.[1] ?? '');
}
