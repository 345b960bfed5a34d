// Rejects a check that could never fail. Code that compiles must go on compiling, so these rules may not
// grow: a new kind of such check is a warning.
import type * as t from '@babel/types';
import type { Diagnostics } from '../diagnostics.ts';
import { replace, rewriting, suggestion, type Suggestion } from '../edits.ts';
import { isPartOfContract, type Assertion, type Clause, type Model } from '../model.ts';
import {
  isCall,
  isFunctionLiteral,
  isInvocation,
  methodOf,
  stringOf,
  unwrap,
  type Call,
} from '../syntax/nodes.ts';
import { asserting } from './advice.ts';
import { checksByItself, isComparison, isStaticPredicate, onlyValueOf } from './predicates.ts';

export function checkSubstance(model: Model, { fn, kind }: Clause, errors: Diagnostics): void {
  const discards = checkDiscarded(model, fn, errors);
  const returned = returnedBy(model, fn);
  for (const condition of returned) checkCondition(model, condition, errors);
  if (returned.length || discards) return;
  if (kind === 'loop.variant')
    return errors.add(
      fn,
      'checks-nothing',
      'This variant returns no number',
      'Return it: `variant: () => high - low`.',
    );

  const runsOtherCode = (node: t.Node): boolean =>
    !model.uses.has(node) && (isInvocation(node) || node.type === 'AwaitExpression');
  if (!checksByItself(model, fn.body) && !model.tree.some(fn.body, runsOtherCode))
    errors.add(
      fn,
      'checks-nothing',
      'This clause has no `assert`, `return`, `throw` or call',
      'Write `() => condition`, or `assert(condition)` in the block.',
    );
}

/** The expressions that a function gives as its result. */
export function returnedBy({ tree }: Model, { body }: t.Function): t.Node[] {
  if (body.type !== 'BlockStatement') return [body];
  const returned: t.Node[] = [];
  tree.walkOwn(
    [body],
    (node) => void (node.type === 'ReturnStatement' && node.argument && returned.push(node.argument)),
  );
  return returned;
}

/** Whether the clause, or a callback in it, has a condition for a statement. */
function checkDiscarded(model: Model, fn: t.Function, errors: Diagnostics): boolean {
  // Most clauses are one expression, with no statement to look for.
  if (fn.body.type !== 'BlockStatement' && !model.source.textOf(fn.body).includes('{')) return false;
  let discards = false;
  model.tree.walk(fn.body, (node) => {
    if (node.type !== 'ExpressionStatement' || !isTest(model, node.expression))
      return !isPartOfContract(model, node);
    discards = true;
    const { fix, offer } = asserting(model, node.expression);
    errors.addFixable(node, [offer], 'checks-nothing', 'The value of this condition is thrown away', fix);
    return false;
  });
  return discards;
}

export function checkAssertion(model: Model, { condition, message }: Assertion, errors: Diagnostics): void {
  if (message && stringOf(condition) && stringOf(message) === undefined) {
    const { source } = model;
    const swapping = suggestion(
      'Put the condition first',
      replace(condition, source.textOf(message)),
      replace(message, source.textOf(condition)),
    );
    errors.addFixable(
      condition,
      [swapping],
      'checks-nothing',
      'A string is always true',
      'Put the condition first: `assert(condition, message)`.',
    );
  }
  checkCondition(model, condition, errors);
}

function checkCondition(model: Model, node: t.Node, errors: Diagnostics): void {
  const condition = unwrap(node);
  const reject = (what: string, fix: string, offer?: Suggestion | false): void =>
    errors.addFixable(condition, [offer], 'checks-nothing', what, fix);
  const isOne = (item: t.Node | null): boolean => !!item && isTest(model, item);

  if (isFunctionLiteral(condition)) {
    const value = !condition.params.length && !condition.async && onlyValueOf(condition);
    reject(
      'A function is always true',
      'Write the condition itself, with no `=>` of its own.',
      value && joining(model, condition, [value]),
    );
  } else if (condition.type === 'ArrayExpression' && condition.elements.some(isOne)) {
    reject(
      'An array is always true',
      'Join the conditions with `&&`, or write an array of clauses: `[() => a, () => b]`.',
      condition.elements.every(isOne) && joining(model, condition, condition.elements as t.Node[]),
    );
  } else if (asksAsyncCallback(condition)) {
    reject(
      'An async callback gives a promise, which is always true',
      'Await the answers first, in async code: `(await Promise.all(items.map(…))).every(Boolean)`, or `.some(Boolean)`.',
    );
  } else if (condition.type === 'SequenceExpression' && condition.expressions.slice(0, -1).some(isOne)) {
    reject(
      'A comma throws away the condition before it',
      'Join the conditions with `&&`. A message goes in `assert(condition, message)`.',
      condition.expressions.every(isOne) && joining(model, condition, condition.expressions),
    );
  }
}

/** The suggestion to write the conditions in a node's place, with `&&` between them. */
function joining({ source }: Model, node: t.Node, conditions: t.Node[]): Suggestion {
  const texts = conditions.map((item) => {
    const isLoose =
      (item.type === 'LogicalExpression' && item.operator !== '&&' && conditions.length > 1) ||
      item.type === 'SequenceExpression';
    return isLoose ? `(${source.textOf(item)})` : source.textOf(item);
  });
  return rewriting(node, texts.join(' && '));
}

function asksAsyncCallback(node: t.Node): boolean {
  const plain = unwrap(node);
  if (plain.type === 'LogicalExpression')
    return asksAsyncCallback(plain.left) || asksAsyncCallback(plain.right);
  const callback = isCall(plain) && /^(every|some)$/.test(methodOf(plain)) ? plain.arguments[0] : undefined;
  return isFunctionLiteral(callback) && !!callback.async;
}

/** An expression that is only ever written for its truth. */
function isTest(model: Model, node: t.Node): boolean {
  const plain = unwrap(node);
  if (plain.type === 'LogicalExpression') return isTest(model, plain.right);
  if (isCall(plain)) return model.uses.get(plain)?.type === 'unchanged' || isPredicateCall(plain);
  return isComparison(plain) || (plain.type === 'UnaryExpression' && plain.operator === '!');
}

/** `Array.isArray(x)`, or `items.every((x) => x > 0)`: it answers, and unlike a validator it does not throw. */
function isPredicateCall(call: Call): boolean {
  if (isStaticPredicate(call)) return true;
  const [callback] = call.arguments;
  const answer = callback?.type === 'ArrowFunctionExpression' && unwrap(callback.body);
  return /^(every|some|forEach)$/.test(methodOf(call)) && !!answer && onlyCompares(answer);
}

function onlyCompares(node: t.Node): boolean {
  const plain = unwrap(node);
  return plain.type === 'LogicalExpression'
    ? onlyCompares(plain.left) && onlyCompares(plain.right)
    : isComparison(plain);
}
