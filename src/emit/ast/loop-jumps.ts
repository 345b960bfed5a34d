/*
 * Redirects a loop's `break` or `continue`, so that other code can follow its body.
 *
 *   for (…) { if (a) continue; f(); }    →    for (…) { __cycle: { if (a) break __cycle; f(); } … }
 */
import type * as t from '@babel/types';
import { isLoop } from '../../syntax/nodes.ts';
import type { Tree } from '../../syntax/tree.ts';
import * as b from './build.ts';
import type { Names } from './names.ts';
import { holdsStatements } from './returns.ts';

/** Gives the new body, and its label if there was such a jump. */
export function redirectJumps(
  body: t.Statement,
  type: 'BreakStatement' | 'ContinueStatement',
  labels: string[],
  tree: Tree,
  names: Names,
): { body: t.Statement; label: string | undefined } {
  let label: string | undefined;
  const visit = (node: t.Node, isNearest: boolean): t.Node => {
    if (node.type === type && (node.label ? labels.includes(node.label.name) : isNearest)) {
      return { ...node, ...b.breaks((label ??= names.take('__cycle'))) } as t.Node;
    }
    if (!holdsStatements(node)) return node;
    const takesJumps = isLoop(node) || (node.type === 'SwitchStatement' && type === 'BreakStatement');
    return tree.mapOwnChildren(node, (child) => visit(child, isNearest && !takesJumps));
  };
  const redirected = visit(body, true) as t.Statement;
  return { body: redirected, label };
}
