// The errors of a contract that would not wait: for an async clause, or for the promise that `post` is about.
import type * as t from '@babel/types';
import type { Diagnostics } from '../diagnostics.ts';
import { insert, suggestion, type Suggestion } from '../edits.ts';
import { readsResult, type Clause, type FunctionContract, type LoopContract, type Model } from '../model.ts';
import { declaredReturnType, isPromiseType, parameterType, typeIn } from '../read/annotations.ts';
import { isFunction, unwrap } from '../syntax/nodes.ts';

const REMOVE = 'Remove `async` from the clause';

export function checkAsync(model: Model, clause: Clause, errors: Diagnostics): void {
  const { contract, fn } = clause;
  if (fn.async) {
    const fix = howToWait(model, clause);
    if (fix) errors.addFixable(fn, [removingAsync(model, fn)], 'async-clause', fix);
  } else if (contract.type === 'function' && readsPromise(model, contract, clause)) {
    // A parameter that is annotated with the value's type shows that the value is meant.
    const meansValue = !!clause.parameter && !!parameterType(clause.parameter);
    const keeping = suggestion(
      'Check the promise itself: add `async: false`',
      insert(unwrap(contract.call.arguments[0]!).start! + 1, ' async: false,'),
    );
    errors.addFixable(
      fn,
      [addingAsync(contract.body ?? contract.host!), !meansValue && keeping],
      'promise-result',
    );
  }
}

/** The fix for an async clause, or nothing if its contract waits for it. */
function howToWait(model: Model, { contract }: Clause): string | undefined {
  if (contract.type === 'class')
    return "Remove `async`: a class's `doubleCheck` also runs around methods that cannot wait.";
  if (contract.type === 'loop') return howLoopWaits(model, contract);
  if (contract.async) return undefined;
  if (contract.seesPromise) return `${REMOVE}: a contract whose \`post\` sees the promise waits for nothing.`;
  if (contract.body) return 'Add `async` to `body` and await the contract, or remove it from the clause.';
  return canBeAsync(contract.host)
    ? 'Add `async` to the function, or remove it from the clause.'
    : `${REMOVE}: a constructor or an accessor cannot wait.`;
}

function howLoopWaits({ tree, imports }: Model, { call }: LoopContract): string | undefined {
  const runner = tree.runnerOf(call);
  const canAwait = isFunction(runner)
    ? runner.async
    : runner.type === 'Program' && !imports.some((item) => item.isRequire);
  if (canAwait) return undefined;
  return canBeAsync(runner)
    ? 'Add `async` to the function around the loop, or remove it from the clause.'
    : `${REMOVE}, or move the loop into an async function.`;
}

function canBeAsync(node: t.Node | undefined): boolean {
  return isFunction(node) && (!('kind' in node) || node.kind === 'method');
}

function readsPromise(model: Model, contract: FunctionContract, clause: Clause): boolean {
  return (
    !contract.async && !contract.seesPromise && declaresPromise(model, contract) && readsResult(model, clause)
  );
}

function declaresPromise({ tree }: Model, { body, host, position, call }: FunctionContract): boolean {
  const isHostsResult = !body || position === 'return';
  const isInAsyncTry = !!host?.async && tree.isUnder(call, (node) => node.type === 'TryStatement');
  return (
    isPromiseType(typeIn(body?.returnType)) ||
    (isHostsResult && !isInAsyncTry && !!host && isPromiseType(declaredReturnType(tree, host)))
  );
}

function addingAsync(fn: t.Function): Suggestion | undefined {
  // In a method it goes after the modifiers, just before the name.
  const place = !('key' in fn) ? fn : fn.computed ? undefined : fn.key;
  if (!place || !canBeAsync(fn) || fn.generator) return undefined;
  return suggestion('Check the value: add `async`', insert(place.start!, 'async '));
}

function removingAsync({ tree, source }: Model, fn: t.Function): Suggestion | undefined {
  const [keyword] = /^async\s*/.exec(source.textOf(fn)) ?? [];
  if (!keyword || fn.returnType || tree.awaits([fn.body])) return undefined;
  return suggestion('Remove `async`', { start: fn.start!, end: fn.start! + keyword.length, text: '' });
}
