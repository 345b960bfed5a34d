// Whether a header, a clause or an interface's method makes sense where it stands.
import type { Diagnostics } from '../diagnostics.ts';
import { readsResult, type Clause, type FunctionContract, type InterfaceUse, type Model } from '../model.ts';
import { declaredReturnType, isPromiseType, typeIn } from '../read/annotations.ts';
import { isFunction, writtenStatements } from '../syntax/nodes.ts';

export function checkHeaderPlacement(
  model: Model,
  { body, host, call }: FunctionContract,
  errors: Diagnostics,
): void {
  if (!body && host && model.clauses.has(host)) errors.add(call, 'misplaced-header');
}

export function checkInterface(model: Model, { methods }: InterfaceUse, errors: Diagnostics): void {
  for (const method of methods) {
    const contract = model.functions.get(method);
    const isHeaderFirst = contract && !contract.body && !contract.preamble.length;
    const stray = writtenStatements(method.body)[isHeaderFirst ? 1 : 0];
    if (stray) errors.add(stray, 'interface-member');
  }
}

export function checkClausePlacement(model: Model, clause: Clause, errors: Diagnostics): void {
  const { contract, fn, kind } = clause;
  if (contract.type === 'class') {
    if (fn.async)
      errors.add(
        fn,
        'async-clause',
        "Remove `async`: a class's `doubleCheck` also runs around methods that cannot wait.",
      );
  } else if (contract.type === 'loop') {
    const runner = model.tree.runnerOf(contract.call);
    const canAwait = isFunction(runner)
      ? runner.async
      : runner.type === 'Program' && !model.imports.some((item) => item.isRequire);
    if (fn.async && !canAwait)
      errors.add(
        fn,
        'async-clause',
        'Add `async` to the function around the loop, or remove it from the clause.',
      );
  } else if (kind === 'onYield' && (contract.body || !contract.host?.generator)) {
    errors.add(fn, 'misplaced-on-yield');
  } else if (!contract.async) {
    if (fn.async)
      errors.add(
        fn,
        'async-clause',
        contract.seesPromise
          ? 'Remove `async` from the clause: a contract whose `post` sees the promise waits for nothing.'
          : `Add \`async\` to ${contract.body ? '`body`' : 'the function'}, or remove it from the clause.`,
      );
    else if (!contract.seesPromise && declaresPromise(model, contract) && readsResult(model, clause))
      errors.add(fn, 'promise-result');
  }
}

function declaresPromise({ tree }: Model, { body, host, position, call }: FunctionContract): boolean {
  const isHostsResult = !body || position === 'return';
  const isInAsyncTry = !!host?.async && tree.isUnder(call, (node) => node.type === 'TryStatement');
  return (
    isPromiseType(typeIn(body?.returnType)) ||
    (isHostsResult && !isInAsyncTry && !!host && isPromiseType(declaredReturnType(tree, host)))
  );
}
