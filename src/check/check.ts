// The static rules. They know nothing of the options, so they are the same in every mode, and they change no AST.
import type * as t from '@babel/types';
import type { Diagnostics } from '../diagnostics.ts';
import { clauseAround, type Model } from '../model.ts';
import { checkAsync } from './async.ts';
import { checkEffects } from './effects.ts';
import { checkMentions } from './mentions.ts';
import { checkNesting } from './nesting.ts';
import { checkHeaderPlacement, checkInterface, checkOnYield } from './placement.ts';
import { checkCurrent, checkOld, checkResult, checkUnchanged } from './snapshots.ts';
import { checkAssertion, checkSubstance } from './substance.ts';
import { warn } from './warnings/index.ts';

export function check(model: Model, errors: Diagnostics, warnings: Diagnostics): void {
  if (!checkNesting(model, errors)) return;
  for (const [node, use] of model.uses) {
    if (use.type === 'old') checkOld(model, use, errors);
    else if (use.type === 'unchanged') checkUnchanged(model, use, errors);
    else if (use.type === 'current') checkCurrent(model, use, errors);
    else if (use.type === 'result') checkResult(model, node, errors);
    else if (use.type === 'interface') checkInterface(model, use, errors);
    else if (use.type === 'function') checkHeaderPlacement(model, use, errors);
    else if (use.type === 'assert') checkAssertion(model, use, errors);
  }
  for (const clause of model.clauses.values()) {
    checkOnYield(clause, errors);
    checkAsync(model, clause, errors);
    checkSubstance(model, clause, errors);
  }
  checkMentions(model, errors);
  const checks = checksOf(model);
  checkEffects(model, checks, errors);
  warn(model, checks, errors, warnings);
}

/** The code that vanishes when checks are off: each clause, and each `assert` outside one. */
function checksOf(model: Model): t.Node[] {
  const checks: t.Node[] = [...model.clauses.keys()];
  for (const [node, use] of model.uses)
    if (use.type === 'assert' && !clauseAround(model, node)) checks.push(node);
  return checks;
}
