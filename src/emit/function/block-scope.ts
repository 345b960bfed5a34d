/*
 * A `body` is a function, with variables of its own. Once it has expanded in place, they must not meet those of the
 * function around it, or of the clauses. This file finds the least that keeps them apart.
 */
import type * as t from '@babel/types';
import type { FunctionContract } from '../../model.ts';
import { isLoop } from '../../syntax/nodes.ts';
import type { Tree } from '../../syntax/tree.ts';
import { gather } from '../ast/gather.ts';
import { hoistedNames, topLevelNames } from '../ast/hoisting.ts';
import { dependsOnOwnFunction } from '../checks/own-function.ts';
import { clausesOn, type FileState } from '../file-state.ts';

/** The least that keeps the variables of a `body` its own. */
export type Enclosure = 'nothing' | 'block' | 'function';

function countNames(tree: Tree, root: t.Node, except?: t.Node): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { node, isVariable } of tree.namesIn(root, except)) {
    const { name } = node as t.Identifier;
    if (isVariable) counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return counts;
}

/** Gives a test of whether a name in the block may also stand elsewhere in its function. */
function sharedNames(file: FileState, contract: FunctionContract): (name: string) => boolean {
  const { tree, nameCounts } = file;
  const { call, host } = contract;
  // A clause is not a real function, and an `eval` could name anything.
  const isUnknown = !host || file.clauses.has(host) || tree.mentionsEval;
  if (!isUnknown && file.functions.get(host) === contract) {
    const outside = countNames(tree, host, call);
    return (name) => outside.has(name);
  }
  const inside = countNames(tree, call);
  if (isUnknown) return (name) => inside.has(name);
  // Counted once for all the blocks of a function.
  if (!nameCounts.has(host)) nameCounts.set(host, countNames(tree, host));
  return (name) => inside.has(name) && nameCounts.get(host)!.get(name) !== inside.get(name);
}

export function enclosureFor(
  file: FileState,
  contract: FunctionContract,
  statements: t.Statement[],
  isInline: boolean,
): Enclosure {
  const { tree } = file;
  const { call, host, body } = contract;
  if (dependsOnOwnFunction(file, body!)) return 'function';
  const hoisted = hoistedNames(tree, statements);
  const declared = topLevelNames(statements);
  if (!hoisted.length && !declared.length) return 'nothing';

  const active = clausesOn(file, contract);
  const inClauses = active.length
    ? new Set(gather(active, ({ fn }) => tree.freeVariables(fn)).map(({ name }) => name))
    : undefined;
  const isShared = isInline ? sharedNames(file, contract) : undefined;
  const clashes = (name: string): boolean => !!inClauses?.has(name) || !!isShared?.(name);

  // In a loop, a `var` would keep its value from the last cycle.
  if (hoisted.some(clashes) || (hoisted.length && isInline && tree.isUnder(call, isLoop))) return 'function';
  // Types have no bindings here, so where they are in use is unknown.
  const isAllOfHost = !active.length && file.functions.get(host!) === contract && !host!.typeParameters;
  const declaresType =
    isInline &&
    !isAllOfHost &&
    statements.some((node) => /^TS(TypeAlias|Interface)Declaration$/.test(node.type));
  return declaresType || declared.some(clashes) ? 'block' : 'nothing';
}
