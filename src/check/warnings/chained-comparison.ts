// Warns of `0 <= n < 10` and `a === b === c`, which compare a boolean with the last operand.
import type * as t from '@babel/types';
import type { Diagnostics } from '../../diagnostics.ts';
import { rewriting } from '../../edits.ts';
import type { Model } from '../../model.ts';
import { unwrap } from '../../syntax/nodes.ts';
import { quotable } from '../../wording.ts';
import { operandText } from '../advice.ts';
import { isTruth } from '../predicates.ts';

const ORDERINGS = new Set(['<', '<=', '>', '>=']);
const EQUALITIES = new Set(['==', '===']);

export function warnOfChain(model: Model, node: t.BinaryExpression, warnings: Diagnostics): void {
  if (!continuesChain(model, node)) return;
  const parent = model.tree.parentOf(node)!;
  if (parent.type === 'BinaryExpression' && parent.left === node && continuesChain(model, parent)) return;

  const joined = linksOf(model, node).join(' && ');
  const bindsTighter =
    parent.type === 'BinaryExpression' || (parent.type === 'LogicalExpression' && parent.operator === '??');
  const offer = rewriting(node, bindsTighter && !node.extra?.parenthesized ? `(${joined})` : joined);
  warnings.addFixable(
    node,
    [offer],
    'chained-comparison',
    warnings.quote(node.left),
    warnings.quote(node.right),
    quotable(joined),
  );
}

function continuesChain(model: Model, { left, operator, right }: t.BinaryExpression): boolean {
  // A cast does not excuse it: TypeScript refuses the chain, and `as any` is how people overrule that.
  const first = unwrap(left);
  if (first.type !== 'BinaryExpression') return false;
  const family = [ORDERINGS, EQUALITIES].find((set) => set.has(operator) && set.has(first.operator));
  // Two truths may be compared on purpose: `(a > 0) <= (b > 0)` is an implication.
  if (!family || isTruth(model, right)) return false;
  const isParenthesised = left !== first || !!first.extra?.parenthesized;
  if (family === EQUALITIES) return !isParenthesised && !isTestOfKind(first);
  return !(isParenthesised && right.type === 'NumericLiteral' && right.value <= 1);
}

/** In `x === null === isEmpty`, nobody means that all three are null. */
function isTestOfKind({ left, right }: t.BinaryExpression): boolean {
  return (
    left.type === 'UnaryExpression' ||
    right.type.endsWith('Literal') ||
    (right.type === 'Identifier' && right.name === 'undefined')
  );
}

/** `0 <= n` and `n < 10`. */
function linksOf(model: Model, node: t.BinaryExpression): string[] {
  const previous = continuesChain(model, node) ? (unwrap(node.left) as t.BinaryExpression) : undefined;
  const link = `${operandText(model, previous?.right ?? node.left)} ${node.operator} ${operandText(model, node.right)}`;
  return previous ? [...linksOf(model, previous), link] : [link];
}
