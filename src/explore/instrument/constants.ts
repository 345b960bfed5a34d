// Collects the numbers, strings and regexes that a declaration mentions: inputs near them are the likeliest to matter.
import type * as t from '@babel/types';
import type { Model } from '../../model.ts';
import { keyName, unwrap } from '../../syntax/nodes.ts';
import type { Declaration } from './outline.ts';
import type { Table } from './table.ts';

const LONGEST = 40;
const MOST = 120;

const OPERATORS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '**': (a, b) => a ** b,
  '<<': (a, b) => a << b,
};

/** With those of the top-level variables that it uses, such as a table of rates. */
export function constantsOf(
  model: Model,
  own: Declaration,
  all: Map<string, Declaration>,
): Table['constants'][string] {
  const found = new Set<Table['constants'][string][number]>();
  const reached = new Set([own]);

  function visit(node: t.Node, isTable: boolean): boolean {
    // The text of a message says nothing about inputs.
    if (node.type === 'ThrowStatement') return false;
    const use = model.uses.get(node);
    if (use?.type === 'assert') {
      model.tree.walk(use.condition, (inner) => visit(inner, isTable));
      return false;
    }
    const constant = numberOf(node) ?? textOf(node, isTable);
    if (typeof constant === 'number' || (constant && constant.length <= LONGEST)) found.add(constant);
    if (node.type === 'RegExpLiteral') found.add([node.pattern, node.flags]);
    const used = node.type === 'Identifier' && model.tree.isVariable(node) ? all.get(node.name) : undefined;
    if (used?.kind === 'other') reached.add(used);
    return true;
  }

  for (const each of reached) model.tree.walk(each.node, (node) => visit(node, each !== own));
  return [...found].slice(0, MOST);
}

/** The value of a literal, or of arithmetic on literals such as `24 * 60`. */
export function numberOf(wrapped: t.Node): number | undefined {
  const node = unwrap(wrapped);
  let number: number | undefined;
  if (node.type === 'NumericLiteral' || node.type === 'BigIntLiteral') number = Number(node.value);
  else if (node.type === 'UnaryExpression' && node.operator === '-')
    number = -(numberOf(node.argument) ?? NaN);
  else if (node.type === 'BinaryExpression') {
    const right = numberOf(node.right);
    if (right !== undefined) number = OPERATORS[node.operator]?.(numberOf(node.left) ?? NaN, right);
  }
  return Number.isFinite(number) ? number : undefined;
}

function textOf(node: t.Node, isTable: boolean): string | undefined {
  if (node.type === 'StringLiteral') return node.value;
  if (node.type === 'TemplateElement') return node.value.cooked ?? undefined;
  if (node.type !== 'ObjectProperty') return undefined;
  return isTable || /Literal$/.test(node.value.type) ? keyName(node.key, node.computed) : undefined;
}
