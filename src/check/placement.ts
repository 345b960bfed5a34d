import type * as t from '@babel/types';
import type { Diagnostics } from '../diagnostics.ts';
import { readsResult, type Clause, type FunctionContract, type InterfaceUse, type Model } from '../model.ts';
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
    const stray = writtenStatements(method.body)[contract && !contract.body ? 1 : 0];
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
        `Add \`async\` to ${contract.body ? '`body`' : 'the function'}, or remove it from the clause.`,
      );
    else if (declaresPromise(model, contract) && readsResult(model, clause)) errors.add(fn, 'promise-result');
  }
}

function declaresPromise({ tree }: Model, { body, host, position, call }: FunctionContract): boolean {
  const isHostsResult = !body || position === 'return';
  const declarator = host && tree.parentOf(host);
  const annotation =
    declarator?.type === 'VariableDeclarator' && 'typeAnnotation' in declarator.id
      ? typeOf(declarator.id.typeAnnotation)
      : undefined;
  // Babel 8 renames a function type's `typeAnnotation` to `returnType`.
  const declared =
    annotation?.type === 'TSFunctionType'
      ? ((annotation as { returnType?: t.Node }).returnType ?? annotation.typeAnnotation)
      : undefined;
  const isInAsyncTry = !!host?.async && tree.isUnder(call, (node) => node.type === 'TryStatement');
  return (
    isPromiseType(body?.returnType) ||
    (isHostsResult && !isInAsyncTry && isPromiseType(host?.returnType ?? declared))
  );
}

function typeOf(annotation: t.Node | null | undefined): t.Node | undefined {
  return annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined;
}

function isPromiseType(annotation: t.Node | null | undefined): boolean {
  const type = typeOf(annotation);
  return (
    type?.type === 'TSTypeReference' &&
    type.typeName.type === 'Identifier' &&
    /^Promise(Like)?$/.test(type.typeName.name)
  );
}
