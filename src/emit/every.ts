import type * as t from '@babel/types';
import { isCall, isMember, keyName } from '../syntax/nodes.ts';
import * as b from './build.ts';
import type { Context } from './context.ts';
import { replaceReturns, returnsIn } from './exits.ts';

/* In a clause, `items.every((item) => assert(…))` must go on after an `assert` that passes, and not stop there. */

function isEveryCallback(fn: t.Node, { file: { tree }, reporter }: Context): boolean {
  const call = reporter && tree.parentOf(tree.wrapped(fn));
  return (
    isCall(call) && isMember(call.callee) && keyName(call.callee.property, call.callee.computed) === 'every'
  );
}

/** Whether this `assert` stands for `true`. */
export function answersEvery(assertion: t.Node, context: Context): boolean {
  return !!context.reporter && isEveryCallback(context.file.tree.runnerOf(assertion), context);
}

/** A callback that only asserts, and gives no answer of its own, answers `true`. */
export function withAnswer(fn: t.Function, statements: t.Statement[], context: Context): t.Statement[] {
  const { tree, uses } = context.file;
  const onlyAsserts =
    isEveryCallback(fn, context) &&
    fn.body.type === 'BlockStatement' &&
    tree.some(fn.body, (node) => uses.get(node)?.type === 'assert') &&
    !returnsIn(tree, [fn.body]).some(({ argument }) => argument);
  const yes = (): t.Statement => b.returns(b.boolean(true));
  return onlyAsserts ? [...replaceReturns(tree, statements, yes), yes()] : statements;
}
