// Recognises the expressions that are worth a probe.
import type * as t from '@babel/types';
import { isFunction, isMember, keyName, methodOf, unwrap } from '../../syntax/nodes.ts';
import type { Tree } from '../../syntax/tree.ts';
import { numberOf } from './constants.ts';
import type { SiteInfo } from './table.ts';

const COMPARISONS = ['===', '!==', '==', '!=', '<', '<=', '>', '>=', 'in'];
const LOOKUPS = [
  ...[
    'includes',
    'indexOf',
    'lastIndexOf',
    'startsWith',
    'endsWith',
    'has',
    'get',
    'hasOwnProperty',
    'hasOwn',
  ],
  ...['test', 'exec', 'match', 'isInteger', 'isSafeInteger'],
];

export function isComparison(node: t.Node): node is t.BinaryExpression {
  return (
    node.type === 'BinaryExpression' &&
    COMPARISONS.includes(node.operator) &&
    node.left.type !== 'PrivateName'
  );
}

/** A call that compares out of sight, such as `text.startsWith('a')` or `map.has(key)`. */
export function isLookup(node: t.Node): node is t.CallExpression & { callee: t.MemberExpression } {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return false;
  const { computed, object } = node.callee;
  const { length } = node.arguments;
  const isPlain = !computed && object.type !== 'Super' && !node.arguments.some(isSpread);
  return isPlain && LOOKUPS.includes(methodOf(node)) && length === (methodOf(node) === 'hasOwn' ? 2 : 1);
}

function isSpread({ type }: t.Node): boolean {
  return type === 'SpreadElement';
}

export function describeOperands(left: t.Node, right: t.Node): Pick<SiteInfo, 'fixed' | 'isLength'> {
  const isFixed = (node: t.Node): boolean =>
    numberOf(node) !== undefined || (node.type === 'Identifier' && /^[A-Z][A-Z\d_]+$/.test(node.name));
  const isLength = (node: t.Node): boolean =>
    isMember(node) && /^(length|size)$/.test(keyName(node.property, node.computed) ?? '');
  return {
    fixed: isFixed(right) ? 'right' : isFixed(left) ? 'left' : undefined,
    isLength: isLength(left) || isLength(right),
  };
}

/** The number that says how much a built-in will allocate. It can take all memory with no loop in sight. */
export function allocationIn(node: t.Node): t.Node | undefined {
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return undefined;
  const [first] = node.arguments;
  if (!first || isSpread(first)) return undefined;
  if (node.callee.type === 'Identifier') return /Array(Buffer)?$/.test(node.callee.name) ? first : undefined;
  const method = node.type === 'CallExpression' ? methodOf(node) : '';
  return /^(repeat|padStart|padEnd|alloc|from)$/.test(method) ? first : undefined;
}

/** The error that a `throw` or a `reject(…)` sends off, unless it is only passing on one that it caught. */
export function madeErrorIn(node: t.Node, tree: Tree): t.Node | undefined {
  if (node.type === 'ThrowStatement') {
    const owner = tree.bindingOf(unwrap(node.argument))?.owner;
    const isCallback = owner && tree.parentOf(owner)?.type === 'CallExpression' && 'params' in owner;
    const isPassedOn =
      owner?.type === 'CatchClause' || (isCallback && isParameter(unwrap(node.argument), tree));
    return isPassedOn ? undefined : node.argument;
  }
  if (node.type !== 'CallExpression' || node.arguments[0]?.type !== 'NewExpression') return undefined;
  const name = node.callee.type === 'Identifier' ? node.callee.name : methodOf(node);
  return name === 'reject' || rejectsNewPromise(node.callee, tree) ? node.arguments[0] : undefined;
}

/** Whether it is the `no` of `new Promise((yes, no) => …)`. */
function rejectsNewPromise(callee: t.Node, tree: Tree): boolean {
  const binding = tree.bindingOf(callee);
  if (!binding || !isFunction(binding.owner) || binding.owner.params[1] !== binding.declarations[0])
    return false;
  const made = tree.parentOf(binding.owner);
  return (
    made?.type === 'NewExpression' && made.callee.type === 'Identifier' && made.callee.name === 'Promise'
  );
}

function isParameter(variable: t.Node, tree: Tree): boolean {
  return tree.bindingOf(variable)?.kind === 'parameter';
}
