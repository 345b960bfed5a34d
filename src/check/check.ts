import type { Diagnostics } from '../diagnostics.ts';
import type { Model } from '../model.ts';
import { checkEffects } from './effects.ts';
import { checkMentions } from './mentions.ts';
import { checkNesting } from './nesting.ts';
import { checkClausePlacement, checkHeaderPlacement, checkInterface } from './placement.ts';
import { checkCurrent, checkOld, checkResult, checkUnchanged } from './snapshots.ts';
import { checkAssertion, checkSubstance } from './substance.ts';

/** The static rules. They know nothing of the options, so they are the same in every mode. Changes no AST. */
export function check(model: Model, errors: Diagnostics, warnings?: Diagnostics): void {
  if (!checkNesting(model, errors)) return;
  for (const [node, use] of model.uses) {
    if (use.type === 'old') checkOld(model, use, errors);
    else if (use.type === 'unchanged') checkUnchanged(model, use, errors);
    else if (use.type === 'current') checkCurrent(model, use, errors);
    else if (use.type === 'result') checkResult(model, node, errors);
    else if (use.type === 'interface') checkInterface(model, use, errors);
    else if (use.type === 'function') checkHeaderPlacement(model, use, errors);
    else if (use.type === 'assert') checkAssertion(use, errors);
  }
  for (const clause of model.clauses.values()) {
    checkClausePlacement(model, clause, errors);
    checkSubstance(model, clause, errors);
  }
  checkMentions(model, errors);
  checkEffects(model, errors, warnings);
}
