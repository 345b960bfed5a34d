// Warns of `items.includes(x);` as a statement of a check. Any other call may be a validator that throws.
import type * as t from '@babel/types';
import type { Diagnostics } from '../../diagnostics.ts';
import type { Model } from '../../model.ts';
import { isCall, isFunctionLiteral, methodOf, unwrap, type Call } from '../../syntax/nodes.ts';
import { asserting, renamingMethod } from '../advice.ts';
import { answers, isKnownPredicate, lastName, onlyValueOf } from '../predicates.ts';

export function warnOfDiscarded(model: Model, statement: t.ExpressionStatement, warnings: Diagnostics): void {
  const call = discardedCallIn(model, statement.expression);
  if (!call) return;
  const { fix, offer } = asserting(model, statement.expression);
  const name = /^(forEach|map|filter)$/.test(methodOf(call))
    ? warnings.quote(call.arguments[0]!)
    : lastName(unwrap(call.callee));
  warnings.addFixable(call, [offer], 'discarded-answer', name, fix);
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
  const plain = unwrap(node);
  if (plain.type === 'AwaitExpression') return discardedCallIn(model, plain.argument);
  if (plain.type === 'LogicalExpression') return discardedCallIn(model, plain.right);
  if (!isCall(plain)) return undefined;
  const isLoop = /^(forEach|map|filter)$/.test(methodOf(plain));
  return (isLoop ? isPlainlyAsked(model, plain.arguments[0]) : isKnownPredicate(model, plain))
    ? plain
    : undefined;
}

/** In a loop, a callback that is only named like a predicate may be there to throw. */
function isPlainlyAsked(model: Model, callback: t.Node | undefined): boolean {
  if (!isFunctionLiteral(callback) || !answers(model, callback)) return false;
  let answer = unwrap(onlyValueOf(callback)!);
  while (answer.type === 'LogicalExpression') answer = unwrap(answer.right);
  return isCall(answer) ? isKnownPredicate(model, answer) : answer.type !== 'BooleanLiteral';
}
