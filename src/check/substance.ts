import type * as t from '@babel/types';
import type { Diagnostics } from '../diagnostics.ts';
import { isPartOfContract, type Assertion, type Clause, type Model } from '../model.ts';
import {
  isCall,
  isFunctionLiteral,
  isInvocation,
  isMember,
  methodOf,
  stringOf,
  unwrap,
  type Call,
} from '../syntax/nodes.ts';

const COMPARISONS = new Set(['<', '<=', '>', '>=', '==', '===', '!=', '!==', 'in', 'instanceof']);

/** Rejects a clause that could never fail. */
export function checkSubstance(model: Model, { fn, kind }: Clause, errors: Diagnostics): void {
  const { tree } = model;
  const discards = checkDiscarded(model, fn, errors);
  if (fn.body.type !== 'BlockStatement') return checkCondition(fn.body, errors);

  const returned: t.Node[] = [];
  tree.walkOwn(
    [fn.body],
    (node) => void (node.type === 'ReturnStatement' && node.argument && returned.push(node.argument)),
  );
  for (const condition of returned) checkCondition(condition, errors);
  if (returned.length || discards) return;
  if (kind === 'loop.variant')
    return errors.add(
      fn,
      'checks-nothing',
      'This variant returns no number',
      'Return it: `variant: () => high - low`.',
    );

  const canFail = tree.some(fn.body, (node) => {
    const use = model.uses.get(node);
    if (use) return use.type === 'assert' || 'clauses' in use;
    return isInvocation(node) || node.type === 'ThrowStatement' || node.type === 'AwaitExpression';
  });
  if (!canFail)
    errors.add(
      fn,
      'checks-nothing',
      'This clause has no `assert`, `return`, `throw` or call',
      'Write `() => condition`, or `assert(condition)` in the block.',
    );
}

/** Whether the clause, or a callback in it, has a condition for a statement. */
function checkDiscarded(model: Model, fn: t.Function, errors: Diagnostics): boolean {
  // Most clauses are one expression, with no statement to look for.
  if (fn.body.type !== 'BlockStatement' && !model.source.textOf(fn.body).includes('{')) return false;
  let discards = false;
  model.tree.walk(fn.body, (node) => {
    if (node.type !== 'ExpressionStatement' || !isTest(node.expression))
      return !isPartOfContract(model, node);
    discards = true;
    const text = errors.quote(node.expression);
    errors.add(
      node,
      'checks-nothing',
      'The value of this condition is thrown away',
      `Write \`assert(${text})\`, or \`return ${text}\`.`,
    );
    return false;
  });
  return discards;
}

export function checkAssertion({ condition, message }: Assertion, errors: Diagnostics): void {
  if (message && stringOf(condition) && stringOf(message) === undefined) {
    errors.add(
      condition,
      'checks-nothing',
      'A string is always true',
      'Put the condition first: `assert(condition, message)`.',
    );
  }
  checkCondition(condition, errors);
}

function checkCondition(node: t.Node, errors: Diagnostics): void {
  const condition = unwrap(node);
  if (isFunctionLiteral(condition)) {
    errors.add(
      condition,
      'checks-nothing',
      'A function is always true',
      'Write the condition itself, with no `=>` of its own.',
    );
  } else if (
    condition.type === 'ArrayExpression' &&
    condition.elements.some((item) => item && isTest(item))
  ) {
    errors.add(
      condition,
      'checks-nothing',
      'An array is always true',
      'Join the conditions with `&&`, or write an array of clauses: `[() => a, () => b]`.',
    );
  } else if (asksAsyncCallback(condition)) {
    errors.add(
      condition,
      'checks-nothing',
      'An async callback gives a promise, which is always true',
      'Await the results first: `(await Promise.all(items.map(…))).every(Boolean)`.',
    );
  } else if (condition.type === 'SequenceExpression' && condition.expressions.slice(0, -1).some(isTest)) {
    errors.add(
      condition,
      'checks-nothing',
      'A comma throws away the condition before it',
      'Join the conditions with `&&`.',
    );
  }
}

function asksAsyncCallback(node: t.Node): boolean {
  const plain = unwrap(node);
  if (plain.type === 'LogicalExpression')
    return asksAsyncCallback(plain.left) || asksAsyncCallback(plain.right);
  const callback = isCall(plain) && /^(every|some)$/.test(methodOf(plain)) ? plain.arguments[0] : undefined;
  return isFunctionLiteral(callback) && !!callback.async;
}

/** An expression that is only ever written for its truth. */
function isTest(node: t.Node): boolean {
  const plain = unwrap(node);
  if (plain.type === 'LogicalExpression') return isTest(plain.right);
  if (isCall(plain)) return isPredicateCall(plain);
  return plain.type === 'BinaryExpression'
    ? COMPARISONS.has(plain.operator)
    : plain.type === 'UnaryExpression' && plain.operator === '!';
}

/** `Array.isArray(x)`, or `items.every((x) => x > 0)`: it answers, and unlike a validator it does not throw. */
function isPredicateCall(call: Call): boolean {
  const { callee } = call;
  const owner = isMember(callee) && callee.object.type === 'Identifier' ? callee.object.name : '';
  if (/^(Array|Number|Object)$/.test(owner)) return /^(is|hasOwn)/.test(methodOf(call));
  const [callback] = call.arguments;
  const answer = callback?.type === 'ArrowFunctionExpression' && unwrap(callback.body);
  return /^(every|some|forEach)$/.test(methodOf(call)) && !!answer && onlyCompares(answer);
}

function onlyCompares(node: t.Node): boolean {
  const plain = unwrap(node);
  return plain.type === 'LogicalExpression'
    ? onlyCompares(plain.left) && onlyCompares(plain.right)
    : plain.type === 'BinaryExpression' && isTest(plain);
}
