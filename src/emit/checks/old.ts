/*
 * Finds what a contract takes on entry, its `old` values and the snapshots of `unchanged`, and gives each a variable.
 * contract-checks.ts takes them.
 *
 *   post: () => n === old(n) + 1    →    const __old = n; …; if (!(n === __old + 1)) …
 */
import type * as t from '@babel/types';
import { clauseAround, type Clause, type Snapshot, type Unchanged } from '../../model.ts';
import { isInvocation } from '../../syntax/nodes.ts';
import { walkLive } from '../constant-flags.ts';
import { rewriteExpression, type Context } from '../context.ts';
import type { FileState } from '../file-state.ts';
import { takeSnapshot } from './unchanged.ts';

export interface Old {
  name: string;
  use: Snapshot | Unchanged;
  /** The clauses that mention it. */
  clauses: Clause[];
}

/** Also gives the context's stand-ins, with each of these calls added. */
export function findOlds(
  clauses: Clause[],
  context: Context,
): { olds: Old[]; standIns: Context['standIns'] } {
  const { file, names } = context;
  const olds: Old[] = [];
  const standIns = new Map(context.standIns);
  const byText = new Map<string, Old>();
  for (const clause of clauses) {
    for (const use of takenOnEntry(clause, file)) {
      const inputs = use.type === 'unchanged' ? use.arguments : [use.argument];
      const text = `${use.type} ${inputs.map((input) => file.source.textOf(input)).join()}`;
      let old = inputs.some((input) => file.tree.some(input, makesValue)) ? undefined : byText.get(text);
      if (!old) {
        old = { name: names.take(use.type === 'old' ? '__old' : '__before'), use, clauses: [] };
        olds.push(old);
      }
      old.clauses.push(clause);
      byText.set(text, old);
      standIns.set(use.call, old.name);
    }
  }
  // Snapshots come last, for `unchanged(old(items))`.
  const isSnapshot = ({ use }: Old): number => Number(use.type === 'unchanged');
  return { olds: olds.sort((one, other) => isSnapshot(one) - isSnapshot(other)), standIns };
}

/** What the variable is set to. */
export function valueOf({ use }: Old, context: Context): t.Expression {
  return use.type === 'unchanged' ? takeSnapshot(use, context) : rewriteExpression(use.argument, context);
}

function takenOnEntry(clause: Clause, file: FileState): Old['use'][] {
  const found: Old['use'][] = [];
  walkLive(file, clause.fn, (node) => {
    const use = file.uses.get(node);
    if ((use?.type === 'old' || use?.type === 'unchanged') && clauseAround(file, node) === clause)
      found.push(use);
    return file.touched.has(node);
  });
  return found;
}

/** Two `old`s with the same text share a variable, unless each would give a value of its own. */
function makesValue(node: t.Node): boolean {
  return isInvocation(node) || node.type === 'ArrayExpression' || node.type === 'ObjectExpression';
}
