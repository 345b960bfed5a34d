/*
 * Keeps `super()` at the top level of a constructor, where another compiler will look for it.
 *
 *   try { super(a); f(); } finally { … }    →    super(a); try { f(); } finally { … }
 *
 * Oxc and tsc assign parameter properties, and fields without `useDefineForClassFields`, after a `super()` that
 * they find there. If it is in a `try` or a label, they assign them first, and crash.
 */
import type * as t from '@babel/types';
import { isField } from '../../syntax/nodes.ts';
import { keepInSight } from '../ast/hoisting.ts';
import type { FileState } from '../file-state.ts';

export function isSuperCall(node: t.Node): node is t.CallExpression {
  return node.type === 'CallExpression' && node.callee.type === 'Super';
}

export function mustPinSuper({ babelStripsTypes, source }: FileState, node: t.Class): boolean {
  const isAssigned = (member: t.Node): boolean =>
    isField(member)
      ? !member.static && !!member.value
      : member.type === 'ClassMethod' && member.params.some((param) => param.type === 'TSParameterProperty');
  return (
    !babelStripsTypes &&
    !/\.[cm]?js$/.test(source.file) &&
    !!node.superClass &&
    node.body.body.some(isAssigned)
  );
}

/** A constructor's statements up to and including its `super()`, and those after it, which may go into a block. */
export function splitAtSuper({ tree }: FileState, statements: t.Statement[]): [t.Statement[], t.Statement[]] {
  const end =
    statements.findIndex((node) => node.type === 'ExpressionStatement' && isSuperCall(node.expression)) + 1;
  return keepInSight(tree, statements.slice(0, end), statements.slice(end));
}
