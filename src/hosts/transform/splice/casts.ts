/*
 * Babel's generator leaves out some parentheses that TypeScript's casts need. Under Babel the casts are gone before it
 * runs, but we print them.
 *
 *   <number>(a + b) * 2    would be    <number> a + b * 2
 *   (n as number)++        would be    n as number++
 */

import * as t from '@babel/types';

type NodeType = t.Node['type'];

const CASTS = new Set<NodeType>(['TSTypeAssertion', 'TSAsExpression', 'TSSatisfiesExpression']);
const INFIX = new Set<NodeType>([
  'BinaryExpression',
  'LogicalExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
]);

/** For a type of node, a child of it and the types for which we must supply that child's parentheses. */
export const MISSING_PARENTHESES: Partial<Record<NodeType, { key: string; around: Set<NodeType> }>> = {
  TSTypeAssertion: { key: 'expression', around: INFIX },
  UpdateExpression: { key: 'argument', around: CASTS },
  AssignmentExpression: { key: 'left', around: CASTS },
  AssignmentPattern: { key: 'left', around: CASTS },
  ForInStatement: { key: 'left', around: CASTS },
  ForOfStatement: { key: 'left', around: CASTS },
};

export function parenthesized(expression: t.Node): t.ParenthesizedExpression {
  return { type: 'ParenthesizedExpression', expression: expression as t.Expression };
}

/** Makes a whole tree fit to print, in place. */
export function parenthesizeCasts(root: t.Node): void {
  t.traverseFast(root, (node) => {
    const rule = MISSING_PARENTHESES[node.type];
    const children = node as unknown as Record<string, t.Node>;
    if (rule?.around.has(children[rule.key]!.type)) children[rule.key] = parenthesized(children[rule.key]!);
  });
}
