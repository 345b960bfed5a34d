// The warnings, for checks that compile but are unlikely to do what was meant. They run in every build, so
// one walk over each check serves them all, and a rule does real work only at a node that it suspects.
import type * as t from '@babel/types';
import type { Diagnostics } from '../../diagnostics.ts';
import type { Model } from '../../model.ts';
import { isCall, isFunctionLiteral, methodOf } from '../../syntax/nodes.ts';
import { returnedBy } from '../substance.ts';
import { warnOfTruthy } from './always-true.ts';
import { warnOfChain } from './chained-comparison.ts';
import { warnOfDiscarded, warnOfForEach } from './discarded-answer.ts';
import { warnOfMutator } from './mutators.ts';
import { warnOfSameOld } from './old-is-same.ts';
import { isSilenced } from './silence.ts';

export function warn(model: Model, checks: t.Node[], errors: Diagnostics, warnings: Diagnostics): void {
  for (const check of checks) {
    const conditions: t.Node[] = [];
    model.tree.walk(check, (node) => {
      // What is an error already needs no warning too.
      if (errors.has(node)) return false;
      const use = model.uses.get(node);
      if (use?.type === 'old') warnOfSameOld(model, use, warnings);
      else if (use?.type === 'assert') conditions.push(use.condition);
      else if (node.type === 'BinaryExpression') warnOfChain(model, node, warnings);
      else if (node.type === 'ExpressionStatement') warnOfDiscarded(model, node, warnings);
      else if (node.type === 'IfStatement') conditions.push(node.test);
      else if (isCall(node)) {
        warnOfMutator(model, check, node, warnings);
        warnOfForEach(model, node, warnings);
        const [callback] = node.arguments;
        if (isFunctionLiteral(callback) && /^(every|some)$/.test(methodOf(node)))
          conditions.push(...returnedBy(model, callback));
      }
      return true;
    });
    const clause = model.clauses.get(check);
    if (clause && clause.kind !== 'loop.variant') conditions.push(...returnedBy(model, clause.fn));
    for (const condition of conditions) warnOfTruthy(model, condition, warnings);
  }
  warnings.remove((node, code) => errors.has(node) || isSilenced(model, node, code));
}
