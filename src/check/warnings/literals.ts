// Values that are always true by the way they are written: strings, objects, regular expressions, `typeof`.
import type * as t from '@babel/types';
import { rewriting } from '../../edits.ts';
import type { Model } from '../../model.ts';
import { isFunctionLiteral, stringOf, unwrap } from '../../syntax/nodes.ts';
import { quotable } from '../../wording.ts';
import { operandText } from '../advice.ts';
import { checksByItself, isTruth, lastOperandOf } from '../predicates.ts';
import type { Finding } from './finding.ts';

/** Their constructors do not validate, unlike that of `URL` or `RegExp`. */
const LENIENT_CLASSES = /^(Array|Boolean|Date|Map|Number|Object|Set|String|\w*Error)$/;
const MESSAGE_FIX = 'A message goes second: `assert(condition, message)`.';

export function textFinding(model: Model, node: t.Node): Finding | undefined {
  if (!isNeverEmpty(model, node)) return undefined;
  const why = 'A string that is not empty is always true';
  const parent = model.tree.parentOf(model.tree.wrapped(node))!;
  const isWhole = parent.type !== 'LogicalExpression' && parent.type !== 'ConditionalExpression';
  const code = isWhole ? comparisonIn(node) : undefined;
  if (code) return { why, fix: `Remove the quotes: \`${quotable(code)}\`.`, offers: [rewriting(node, code)] };
  const fix = isWhole
    ? 'Write the condition as code, with no quotes. To fail here, write `assert(false, message)`.'
    : MESSAGE_FIX;
  return { why, fix };
}

/** The `'b'` of `kind === 'a' || 'b'`, which reads as in English and compares nothing. */
export function alternativeFinding(model: Model, node: t.Node): Finding | undefined {
  const parent = model.tree.parentOf(node)!;
  if (parent.type !== 'LogicalExpression' || parent.operator !== '||' || parent.right !== node)
    return undefined;
  const previous = lastOperandOf(parent.left);
  if (
    previous.type !== 'BinaryExpression' ||
    !/^===?$/.test(previous.operator) ||
    previous.right.type !== node.type
  )
    return undefined;
  // A string of several words is a message.
  const isValue = node.type === 'NumericLiteral' ? node.value !== 0 : /^\S+$/.test(stringOf(node) ?? '');
  if (!isValue) return undefined;
  const comparison = `${operandText(model, previous.left)} ${previous.operator} ${model.source.textOf(node)}`;
  return {
    why: `\`${quotable(model.source.textOf(node))}\` stands alone here, and is always true`,
    fix: `Compare it too: \`${quotable(comparison)}\`.`,
    offers: [rewriting(node, comparison)],
  };
}

function isNeverEmpty(model: Model, node: t.Node): boolean {
  const plain = unwrap(node);
  if (plain.type === 'TemplateLiteral')
    return (
      plain.quasis.some(({ value }) => value.cooked) || plain.expressions.some((part) => isTruth(model, part))
    );
  if (plain.type === 'BinaryExpression' && plain.operator === '+')
    return isNeverEmpty(model, plain.left) || isNeverEmpty(model, plain.right);
  return plain.type === 'StringLiteral' && plain.value !== '';
}

const OPERAND = String.raw`(?:-?\d+(?:\.\d+)?|[A-Za-z_$][\w$]*(?:\.[A-Za-z_$][\w$]*)*)`;
const COMPARISON = String.raw`${OPERAND} *(?:[<>]=?|[=!]==?) *${OPERAND}`;
const COMPARISONS = new RegExp(String.raw`^${COMPARISON}(?: *(?:&&|\|\|) *${COMPARISON})*$`);

/** The contents of a string such as `'n > 0'`, if they are simple enough to be sure that they are code. */
function comparisonIn(node: t.Node): string | undefined {
  const text = stringOf(node)?.trim();
  return text && COMPARISONS.test(text) ? text : undefined;
}

export function objectFinding(model: Model, node: t.Node): Finding | undefined {
  if (node.type === 'UnaryExpression' && node.operator === 'typeof')
    return {
      why: '`typeof` gives a string, which is always true',
      fix: "Compare it: `typeof value === 'string'`.",
    };
  if (node.type === 'RegExpLiteral') {
    const fix = `Call it: \`${quotable(model.source.textOf(node))}.test(text)\`.`;
    return { why: 'A regular expression is always true', fix };
  }
  if (isFunctionLiteral(node))
    return { why: 'A function is always true', fix: 'Write the condition itself, with no `=>` of its own.' };
  if (node.type === 'ObjectExpression' || node.type === 'ArrayExpression') {
    const why = `An ${node.type === 'ObjectExpression' ? 'object' : 'array'} is always true`;
    return checksByItself(model, node)
      ? undefined
      : { why, fix: 'Test something of it, or join the conditions in it with `&&`.' };
  }
  if (node.type !== 'NewExpression' || node.callee.type !== 'Identifier') return undefined;
  const { name } = node.callee;
  if (!LENIENT_CLASSES.test(name) || model.tree.bindingOf(node.callee)) return undefined;
  const fix = name.endsWith('Error')
    ? `Nothing throws it. ${MESSAGE_FIX}`
    : name === 'Date'
      ? 'Test whether it is valid: `!Number.isNaN(date.getTime())`.'
      : 'Test something of it, such as its size.';
  return { why: `\`new ${name}\` gives an object, which is always true`, fix };
}
