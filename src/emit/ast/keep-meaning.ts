/*
 * An expression can mean something else in a new place. These keep its meaning, mostly with `(0, …)`.
 *
 *   const f = ⟨call⟩    →    const f = (0, () => {})        or the arrow would be named `f`
 */
import type * as t from '@babel/types';
import { isCall, isFunctionLiteral, isMember, unwrap } from '../../syntax/nodes.ts';
import type { Tree } from '../../syntax/tree.ts';
import * as b from './build.ts';

export function isAnonymous(node: t.Node): boolean {
  const plain = unwrap(node);
  return (isFunctionLiteral(plain) || plain.type === 'ClassExpression') && !('id' in plain && plain.id);
}

/** An anonymous function or class takes the name of the variable that it is assigned to, unless it is `(0, …)`. */
export function unnamed(value: t.Expression): t.Expression {
  return isAnonymous(value) ? b.sequence(b.number(0), value) : value;
}

/**
 * Puts an expression where a call stood. A call gives a bare value, while a reference or a function literal in
 * the same place could supply a `this`, be deleted, be an unresolved `typeof`, gain a name or become a directive.
 */
export function inPlaceOf(original: t.Node, value: t.Expression, tree: Tree): t.Expression {
  const outer = tree.wrapped(original);
  const parent = tree.parentOf(outer);
  const plain = unwrap(value);
  const isCalled =
    (isCall(parent) && parent.callee === outer) ||
    (parent?.type === 'TaggedTemplateExpression' && parent.tag === outer);
  const operator = parent?.type === 'UnaryExpression' && parent.operator;
  const isExposed = isMember(plain)
    ? isCalled || operator === 'delete'
    : plain.type === 'Identifier'
      ? (isCalled && plain.name === 'eval') || operator === 'delete' || operator === 'typeof'
      : plain.type === 'StringLiteral' && parent?.type === 'ExpressionStatement';
  if (isExposed) return b.sequence(b.number(0), value);
  return /^(VariableDeclarator|Assignment\w+|\w+Property|ExportDefaultDeclaration)$/.test(parent?.type ?? '')
    ? unnamed(value)
    : value;
}

/** A string that a removed statement has left at the top of a function or file would be read as a directive. */
export function withoutDirective(statements: t.Statement[]): t.Statement[] {
  const [first] = statements;
  if (first?.type !== 'ExpressionStatement' || first.expression.type !== 'StringLiteral') return statements;
  return statements.with(0, { ...first, expression: b.sequence(b.number(0), first.expression) });
}

/** Runs statements in the middle of an expression, as an arrow that is called in place. */
export function statementsAsValue(statements: t.Statement[], original: t.Node, tree: Tree): t.Expression {
  const waits = tree.awaits(statements);
  const call = b.at(b.call(b.arrow([], statements, waits)), original);
  return waits ? b.wait(call) : call;
}
