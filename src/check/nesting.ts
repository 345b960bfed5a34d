// A limit to how deep contracts may nest.
import { MAX_CLAUSE_NESTING, MAX_NESTING, type Diagnostics } from '../diagnostics.ts';
import type { Model } from '../model.ts';

/**
 * Emission is recursive, and so are the tools after us. A clause is also copied, up to seven times, so the
 * output grows exponentially with contracts nested in clauses.
 */
export function checkNesting(model: Model, errors: Diagnostics): boolean {
  for (const [node, use] of model.uses) {
    if (!('clauses' in use)) continue;
    let depth = use.type === 'function' && use.body ? 1 : 0;
    let clauseDepth = 0;
    model.tree.closest(node, (ancestor) => {
      const isHeaded = model.functions.has(ancestor) && !model.functions.get(ancestor)!.body;
      if (model.clauses.has(ancestor)) clauseDepth++;
      else if (isHeaded || model.bodies.has(ancestor) || model.loops.has(ancestor)) depth++;
      return false;
    });
    if (depth > MAX_NESTING)
      errors.add(node, 'too-deep', `Contracts are nested more than ${MAX_NESTING} deep`);
    else if (clauseDepth > MAX_CLAUSE_NESTING)
      errors.add(node, 'too-deep', `Contracts are nested in clauses more than ${MAX_CLAUSE_NESTING} deep`);
    else continue;
    return false;
  }
  return true;
}
