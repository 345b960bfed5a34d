/*
 * In a clause, `every` must go on after an `assert` that passes, and not stop at the `undefined` that it gives.
 *
 *   items.every((item) => assert(item > 0))    →    items.every((item) => { if (!(item > 0)) __fail(…); return true; })
 */
import type * as t from '@babel/types';
import { isCall, methodOf } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { lastToRun, replaceReturns, returnsIn } from '../ast/returns.ts';
import type { Context } from '../context.ts';

function isEveryCallback(fn: t.Node, { file: { tree }, reporter }: Context): boolean {
  if (!reporter) return false;
  const isArgument = (node: t.Node): boolean => {
    const call = tree.parentOf(tree.wrapped(node));
    return isCall(call) && methodOf(call) === 'every';
  };
  const holder = fn.type === 'FunctionDeclaration' ? fn : tree.parentOf(tree.wrapped(fn));
  const name = (holder?.type === 'FunctionDeclaration' || holder?.type === 'VariableDeclarator') && holder.id;
  return isArgument(fn) || (!!name && !!tree.bindingOf(name)?.references.some(isArgument));
}

/** Whether this `assert` stands for `true`. */
export function answersEvery(assertion: t.Node, context: Context): boolean {
  return !!context.reporter && isEveryCallback(context.file.tree.runnerOf(assertion), context);
}

/** A callback that ends in an `assert`, or that asserts and gives no answer of its own, answers `true`. */
export function withAnswer(fn: t.Function, statements: t.Statement[], context: Context): t.Statement[] {
  const { tree, uses } = context.file;
  if (fn.body.type !== 'BlockStatement' || !isEveryCallback(fn, context)) return statements;
  const asserts = (root: t.Node): boolean => tree.some(root, (node) => uses.get(node)?.type === 'assert');
  const yes = (): t.Statement => b.returns(b.boolean(true));
  if (!returnsIn(tree, [fn.body]).some(({ argument }) => argument))
    return asserts(fn.body) ? [...replaceReturns(tree, statements, yes), yes()] : statements;
  const last = lastToRun(fn.body.body)!;
  return asserts(last) && !returnsIn(tree, [last]).length ? [...statements, yes()] : statements;
}
