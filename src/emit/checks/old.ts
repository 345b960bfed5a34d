/*
 * Finds the `old(…)` values of a contract, and gives each a variable. contract-checks.ts takes them on entry.
 *
 *   post: () => n === old(n) + 1    →    const __old = n; …; if (!(n === __old + 1)) …
 */
import type * as t from '@babel/types';
import { clauseAround, type Clause, type Snapshot } from '../../model.ts';
import { isInvocation } from '../../syntax/nodes.ts';
import { walkLive } from '../constant-flags.ts';
import type { Context } from '../context.ts';

export interface Old {
  name: string;
  use: Snapshot;
  /** The clauses that mention it. */
  clauses: Clause[];
}

/** Also gives the context's stand-ins, with each `old` call added. */
export function findOlds(
  clauses: Clause[],
  context: Context,
): { olds: Old[]; standIns: Context['standIns'] } {
  const { file, names } = context;
  const olds: Old[] = [];
  const standIns = new Map(context.standIns);
  const byText = new Map<string, Old>();
  for (const clause of clauses) {
    walkLive(file, clause.fn, (node) => {
      const use = file.uses.get(node);
      if (use?.type !== 'old' || clauseAround(file, node) !== clause) return file.touched.has(node);
      const text = file.source.textOf(use.argument);
      let old = file.tree.some(use.argument, makesValue) ? undefined : byText.get(text);
      if (!old) olds.push((old = { name: names.take('__old'), use, clauses: [] }));
      old.clauses.push(clause);
      byText.set(text, old);
      standIns.set(node, old.name);
      return true;
    });
  }
  return { olds, standIns };
}

/** Two `old`s with the same text share a variable, unless each would give a value of its own. */
function makesValue(node: t.Node): boolean {
  return isInvocation(node) || node.type === 'ArrayExpression' || node.type === 'ObjectExpression';
}
