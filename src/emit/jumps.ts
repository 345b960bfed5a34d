import type * as t from '@babel/types';
import { isLoop } from '../syntax/nodes.ts';
import * as b from './build.ts';
import type { Context } from './context.ts';
import { holdsStatements } from './exits.ts';

/**
 * Turns a loop's own `break` or `continue` statements into breaks to a new label, so that a check can follow them.
 * Gives the label, if there was such a statement.
 */
export function redirectJumps(
  body: t.Statement,
  type: 'BreakStatement' | 'ContinueStatement',
  labels: string[],
  context: Context,
): string | undefined {
  let label: string | undefined;
  const visit = (node: t.Node, isNearest: boolean): t.Node => {
    if (node.type === type && (node.label ? labels.includes(node.label.name) : isNearest)) {
      return { ...node, ...b.breaks((label ??= context.names.take('__cycle'))) } as t.Node;
    }
    if (!holdsStatements(node)) return node;
    const takesJumps = isLoop(node) || (node.type === 'SwitchStatement' && type === 'BreakStatement');
    return context.file.tree.replaceOwnChildren(node, (child) => visit(child, isNearest && !takesJumps));
  };
  visit(body, true);
  return label;
}
