// The rules of `old`, `unchanged`, `current` and `__result`: where they may stand, and what they may hold.
import type * as t from '@babel/types';
import type { Diagnostics } from '../diagnostics.ts';
import { replace, rewriting } from '../edits.ts';
import {
  clauseAround,
  thisOwnerOf,
  type Clause,
  type Model,
  type Snapshot,
  type Unchanged,
} from '../model.ts';
import { isMember, isPlainReference, unwrap } from '../syntax/nodes.ts';
import { quotable } from '../wording.ts';
import { chainOnEntry, operandText, textWith } from './advice.ts';

const EXIT_KINDS = ['post', 'onThrow', 'onYield'];
const OLD_KINDS = [...EXIT_KINDS, 'loop.invariant', 'loop.variant', 'loop.post'];
const MOVE = 'Move the condition to one of those clauses.';

/** The `old` or `current` around a node, within its clause. */
export function snapshotAround(model: Model, node: t.Node, clause: Clause): Snapshot | undefined {
  const found = model.tree.closest(
    node,
    (ancestor) => ancestor === clause.fn || /^(old|current)$/.test(model.uses.get(ancestor)?.type ?? ''),
  );
  return model.uses.get(found!) as Snapshot | undefined;
}

/** Whether a node is inside an `old` or an `unchanged`, and so is evaluated before the body. */
export function isTakenOnEntry(model: Model, node: t.Node, clause: Clause): boolean {
  const takes = (ancestor: t.Node): boolean => /^(old|unchanged)$/.test(model.uses.get(ancestor)?.type ?? '');
  return model.tree.closest(node, (ancestor) => ancestor === clause.fn || takes(ancestor)) !== clause.fn;
}

export function checkOld(model: Model, use: Snapshot, errors: Diagnostics): void {
  const clause = clauseAround(model, use.call);
  if (!clause || !OLD_KINDS.includes(clause.kind))
    return errors.add(use.call, 'misplaced-old', 'old', placeForOld(clause));
  checkTakenOnEntry(model, clause, 'old', use.argument, errors);
  checkReadThroughOld(model, clause, use, errors);
}

function placeForOld(clause: Clause | undefined): string {
  if (!clause)
    return 'Keep the value in a constant before it changes, or move the condition to one of those clauses.';
  return clause.kind.endsWith('pre') ? 'Nothing has changed yet, so write the expression itself.' : MOVE;
}

export function checkUnchanged(model: Model, use: Unchanged, errors: Diagnostics): void {
  const clause = clauseAround(model, use.call);
  if (!clause || !OLD_KINDS.includes(clause.kind))
    return errors.add(use.call, 'misplaced-old', 'unchanged', MOVE);
  for (const argument of use.arguments) checkTakenOnEntry(model, clause, 'unchanged', argument, errors);
}

/** The argument is evaluated before the body, when nothing of the clause exists yet. */
function checkTakenOnEntry(
  model: Model,
  clause: Clause,
  macro: 'old' | 'unchanged',
  argument: t.Node,
  errors: Diagnostics,
): void {
  const { tree } = model;
  const fix =
    macro === 'old'
      ? 'Move it out of `old(…)`. To look into an old object, copy it: `old([...items])[i]`.'
      : 'Give `unchanged` the whole of something that exists on entry: `unchanged(items)`.';
  const hide = (node: t.Node, name: string, what: string): void =>
    errors.add(node, 'hidden-variable', name, `\`${macro}\` reads it on entry, before ${what}`, fix);
  const isClausesOwn = (owner: t.Node): boolean =>
    tree.contains(clause.fn, owner) && !tree.contains(argument, owner);
  tree.walk(argument, (node) => {
    const type =
      model.uses.has(node) && clauseAround(model, node) === clause ? model.uses.get(node)!.type : undefined;
    const owner = tree.bindingOf(node)?.owner;
    const isThis = node.type === 'ThisExpression' || (tree.isVariable(node) && node.name === 'arguments');
    if (type === 'old' && macro === 'old')
      errors.add(node, 'hidden-variable', 'old', 'it is inside another `old`', 'Remove the inner `old`.');
    else if (type === 'unchanged') hide(node, 'unchanged', 'anything could change');
    else if (type === 'result') hide(node, '__result', 'there is a result');
    else if (owner && isClausesOwn(owner))
      hide(node, errors.quote(node), 'the variables of the clause exist');
    else if (isThis && isClausesOwn(thisOwnerOf(model, node)))
      hide(node, errors.quote(node), 'this function is called');
    else if (node.type === 'AwaitExpression' && !clause.fn.async && isClausesOwn(tree.runnerOf(node)))
      hide(node, 'await', 'this function is called');
  });
}

/** `old(items).length` reads the array as it is now. */
function checkReadThroughOld(
  model: Model,
  clause: Clause,
  { call, argument }: Snapshot,
  errors: Diagnostics,
): void {
  const outer = model.tree.wrapped(call);
  const read = model.tree.parentOf(outer);
  if (!isMember(read) || read.object !== outer || !isPlainReference(argument)) return;

  const { end, isWhole } = chainOnEntry(model, clause, call);
  const inner = textWith(model, end, replace(call, operandText(model, argument)));
  const shown = quotable(inner);
  const fix = isWhole
    ? `Write \`old(${shown})\`.`
    : `The rest is not known on entry, so copy it: \`old([...${shown}])\`, \`old({ ...${shown} })\` or \`old(structuredClone(${shown}))\`.`;
  const offer = isWhole && rewriting(end, `${model.source.textOf(call.callee)}(${inner})`);
  errors.addFixable(read, [offer], 'old-reference', errors.quote(argument), fix);
}

export function checkCurrent(model: Model, { call, argument }: Snapshot, errors: Diagnostics): void {
  const clause = clauseAround(model, call);
  if (clause && EXIT_KINDS.includes(clause.kind) && snapshotAround(model, call, clause)?.type !== 'old')
    return;
  const isName = unwrap(argument).type === 'Identifier';
  errors.addFixable(call, [isName && rewriting(call, operandText(model, argument))], 'misplaced-current');
}

export function checkResult(model: Model, node: t.Node, errors: Diagnostics): void {
  if (clauseAround(model, node)?.kind !== 'post') errors.add(node, 'misplaced-result');
}
