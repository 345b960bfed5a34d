// A check vanishes when it is off, so it may change only what it made itself.
import type * as t from '@babel/types';
import type { Diagnostics } from '../diagnostics.ts';
import { rewriting } from '../edits.ts';
import type { Model } from '../model.ts';
import { isCoverageCounter, isMember, writtenBy } from '../syntax/nodes.ts';
import { operandText } from './advice.ts';
import { ownsObject } from './ownership.ts';

export function checkEffects(model: Model, checks: t.Node[], errors: Diagnostics): void {
  const { tree } = model;
  const withEffects = tree.withAncestors(tree.scopes.effects);
  for (const check of checks) {
    tree.walk(check, (node) => {
      if (!withEffects.has(node) || isCoverageCounter(node)) return false;
      if (node.type === 'YieldExpression' && !tree.contains(check, tree.runnerOf(node)))
        errors.add(
          node,
          'side-effect',
          'yields',
          'Yield before the check, and keep the value in a constant.',
        );
      const foreign = writtenBy(node).find((target) => !isOwn(model, check, target));
      if (foreign) rejectWrite(model, node, foreign, errors);
      return true;
    });
  }
}

function isOwn(model: Model, check: t.Node, target: t.Node): boolean {
  return isMember(target) ? ownsObject(model, check, target.object) : model.tree.isDeclaredIn(target, check);
}

function rejectWrite(model: Model, write: t.Node, target: t.Node, errors: Diagnostics): void {
  const effect = `changes \`${errors.quote(target)}\`, which is not its own`;
  const mayMeanEquality =
    write.type === 'AssignmentExpression' &&
    write.operator === '=' &&
    write.left === target &&
    model.tree.parentOf(write)!.type !== 'ExpressionStatement';
  const comparing =
    mayMeanEquality &&
    rewriting(write, `${model.source.textOf(target)} === ${operandText(model, write.right)}`);
  const fix = `Move the effect out of the check, or work on a copy.${comparing ? ' To compare, write `===`.' : ''}`;
  errors.addFixable(
    write.type.endsWith('Statement') ? target : write,
    [comparing],
    'side-effect',
    effect,
    fix,
  );
}
