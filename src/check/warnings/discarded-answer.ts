// Warns of `items.includes(x);` as a statement of a check. Any other call may be a validator that throws.
import type * as t from '@babel/types';
import type { Diagnostics } from '../../diagnostics.ts';
import type { Model } from '../../model.ts';
import { isCall, isFunctionLiteral, methodOf, unwrap, type Call } from '../../syntax/nodes.ts';
import { asserting, renamingMethod } from '../advice.ts';
import {
  checksByItself,
  isComparison,
  isKnownPredicate,
  isLoopCall,
  lastName,
  lastOperandOf,
  onlyValueOf,
} from '../predicates.ts';

export function warnOfDiscarded(
  model: Model,
  { expression }: t.ExpressionStatement,
  warnings: Diagnostics,
): void {
  for (const dropped of droppedParts(expression)) {
    const call = discardedCallIn(model, dropped);
    if (!call) continue;
    const { fix, offer } = asserting(model, dropped);
    const name = isLoopCall(call) ? warnings.quote(call.arguments[0]!) : lastName(unwrap(call.callee));
    warnings.addFixable(call, [offer], 'discarded-answer', name, fix);
  }
}

function droppedParts(node: t.Node): t.Node[] {
  if (node.type === 'SequenceExpression') return node.expressions.flatMap(droppedParts);
  return node.type === 'ConditionalExpression'
    ? [node.consequent, node.alternate].flatMap(droppedParts)
    : [node];
}

/** `forEach` drops its callback's answers wherever it stands, and as a condition it is always false. */
export function warnOfForEach(model: Model, call: Call, warnings: Diagnostics): void {
  if (methodOf(call) !== 'forEach' || !isPlainlyAsked(model, call.arguments[0])) return;
  const callback = warnings.quote(call.arguments[0]!);
  warnings.addFixable(
    call,
    [renamingMethod(call, 'every')],
    'discarded-answer',
    callback,
    'Use `every`, and check its answer.',
  );
}

function discardedCallIn(model: Model, node: t.Node): Call | undefined {
  const call = lastOperandOf(node);
  if (!isCall(call)) return undefined;
  const isDiscarded = isLoopCall(call)
    ? isPlainlyAsked(model, call.arguments[0])
    : isKnownPredicate(model, call);
  return isDiscarded ? call : undefined;
}

/** Unlike that of `every`, the callback of a loop is mostly there for what it does. */
function isPlainlyAsked(model: Model, callback: t.Node | undefined): boolean {
  const value = isFunctionLiteral(callback) ? onlyValueOf(callback) : undefined;
  if (!value || checksByItself(model, value)) return false;
  const answer = lastOperandOf(value);
  return isCall(answer) ? isKnownPredicate(model, answer) : isComparison(answer);
}
