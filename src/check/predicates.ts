// What the syntax tells of an expression's value: that it is a truth, and that computing it checks nothing.
import type * as t from '@babel/types';
import type { Model } from '../model.ts';
import { functionNamed } from '../read/definitions.ts';
import {
  isCall,
  isFunctionLiteral,
  isMember,
  keyName,
  methodOf,
  unwrap,
  writtenBy,
  type Call,
} from '../syntax/nodes.ts';

const COMPARISONS = new Set(['<', '<=', '>', '>=', '==', '===', '!=', '!==', 'in', 'instanceof']);
const PREDICATE_METHODS =
  /^(includes|has|startsWith|endsWith|test|match|hasOwnProperty|isPrototypeOf|propertyIsEnumerable|isSubsetOf|isSupersetOf|isDisjointFrom|isWellFormed|canParse|isView|isBuffer|equals|isDeepStrictEqual|existsSync)$/;
const PREDICATE_FUNCTIONS = /^(Boolean|isNaN|isFinite|isDeepStrictEqual|isEqual|existsSync)$/;
const VALIDATOR_NAME = /^#?(assert|check|ensure|expect|must|parse|require|validate|verify)/i;
const PREDICATE_NAME = /^#?(is|has|can|should)[A-Z_]/;
/** The assertions of test libraries share names with predicates, and throw: `expect(a).to.equals(b)`. */
const ASSERTING_NAMES = /^(assert|expect|should|must|chai)$/i;

export function isComparison(node: t.Node): boolean {
  return node.type === 'BinaryExpression' && COMPARISONS.has(node.operator);
}

/** `Array.isArray(x)`, `Number.isInteger(n)`, `Object.hasOwn(o, key)`. */
export function isStaticPredicate(call: Call): boolean {
  const { callee } = call;
  const owner = isMember(callee) && callee.object.type === 'Identifier' ? callee.object.name : '';
  return /^(Array|Number|Object)$/.test(owner) && /^(is|hasOwn)/.test(methodOf(call));
}

/** A call that answers, and that unlike a validator is known not to throw when the answer is no. */
export function isKnownPredicate(model: Model, call: Call): boolean {
  const callee = unwrap(call.callee);
  if (callee.type === 'Identifier') {
    // One that is written in this file could do anything.
    const isWrittenHere =
      !!functionNamed(model, callee) || model.tree.bindingOf(callee)?.kind === 'parameter';
    return PREDICATE_FUNCTIONS.test(callee.name) && !isWrittenHere;
  }
  if (!isMember(callee) || isAssertionLibrary(callee.object)) return false;
  if (/^(every|some)$/.test(methodOf(call))) return onlyAnswers(model, call.arguments[0]);
  const isOwnMethod = /^(ThisExpression|Super)$/.test(callee.object.type);
  return isStaticPredicate(call) || (PREDICATE_METHODS.test(methodOf(call)) && !isOwnMethod);
}

function isAssertionLibrary(node: t.Node): boolean {
  const plain = unwrap(node);
  if (isCall(plain)) return isAssertionLibrary(plain.callee);
  return ASSERTING_NAMES.test(lastName(plain)) || (isMember(plain) && isAssertionLibrary(plain.object));
}

/** `b` for `a.b` and for `b`. */
export function lastName(node: t.Node): string {
  if (isMember(node)) return keyName(node.property, node.computed) ?? '';
  return node.type === 'Identifier' ? node.name : '';
}

/** Whether an expression gives true or false, by its operator or by the name of what it calls. */
export function isTruth(model: Model, node: t.Node): boolean {
  const plain = unwrap(node);
  if (plain.type === 'LogicalExpression') return isTruth(model, plain.right);
  if (isCall(plain))
    return isKnownPredicate(model, plain) || PREDICATE_NAME.test(lastName(unwrap(plain.callee)));
  return (
    isComparison(plain) ||
    plain.type === 'BooleanLiteral' ||
    (plain.type === 'UnaryExpression' && plain.operator === '!')
  );
}

export function isNamedLikePredicate(node: t.Node): boolean {
  return PREDICATE_NAME.test(lastName(node)) || lastName(node) === 'Boolean';
}

/** Whether a callback of `every` or `some` is there for its answer, and not to throw or to gather something. */
function onlyAnswers(model: Model, callback: t.Node | undefined): boolean {
  if (!callback) return false;
  const plain = unwrap(callback);
  const fn = isFunctionLiteral(plain) ? plain : functionNamed(model, plain);
  if (!fn) return !VALIDATOR_NAME.test(lastName(plain));
  const answer = onlyValueOf(fn);
  const acts = (node: t.Node): boolean => {
    const name = isCall(node) ? lastName(unwrap(node.callee)) : '';
    return writtenBy(node).length > 0 || VALIDATOR_NAME.test(name) || /^(add|push|set)$/.test(name);
  };
  return !!answer && !checksByItself(model, answer) && !model.tree.some(answer, acts);
}

/** The `x` of `() => x` or of `() => { return x; }`. */
export function onlyValueOf({ body }: t.Function): t.Node | undefined {
  if (body.type !== 'BlockStatement') return body;
  const [only, other] = body.body;
  return (only?.type === 'ReturnStatement' && !other && only.argument) || undefined;
}

/** Whether the code holds an `assert`, a contract or a `throw`, and so can fail whatever becomes of its value. */
export function checksByItself(model: Model, root: t.Node): boolean {
  return model.tree.some(root, (node) => {
    const use = model.uses.get(node);
    return node.type === 'ThrowStatement' || (!!use && (use.type === 'assert' || 'clauses' in use));
  });
}

/** The operand of `a && b`, `a || b` or `await b` whose value nothing inside the expression looks at. */
export function lastOperandOf(node: t.Node): t.Node {
  const plain = unwrap(node);
  if (plain.type === 'AwaitExpression') return lastOperandOf(plain.argument);
  return plain.type === 'LogicalExpression' ? lastOperandOf(plain.right) : plain;
}

/** A call that goes through all the items, where `every` would give an answer. */
export function isLoopCall(call: Call): boolean {
  return /^(forEach|map|filter)$/.test(methodOf(call));
}
