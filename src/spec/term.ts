// An expression as data.
import type * as t from '@babel/types';
import { clauseAround, realRunnerOf, type Clause, type Model } from '../model.ts';
import { isCall, isMember, keyName, unwrap, type Call, type Member } from '../syntax/nodes.ts';
import type { Expression, Location, Term } from './format.ts';

/** What the parameter of a clause stands for, whatever the user calls it. */
const RECEIVED: Partial<Record<Clause['kind'], Term>> = {
  post: { type: 'result' },
  onThrow: { type: 'error' },
  onYield: { type: 'yielded' },
  doubleCheck: { type: 'this' },
};

export function locationOf({ source }: Model, node: t.Node): Location {
  const { line, column } = source.positionOf(node);
  return { file: source.file, line, column: column + 1 };
}

export function expressionOf(model: Model, node: t.Node): Expression {
  return { text: model.source.textOf(node), location: locationOf(model, node), tree: termOf(model, node) };
}

/** Babel's AST changes with its releases, so a stored spec has a tree of its own. */
function termOf(model: Model, written: t.Node): Term {
  const node = unwrap(written);
  return (
    macroTerm(model, node) ?? syntaxTerm(model, node) ?? { type: 'other', text: model.source.textOf(node) }
  );
}

function macroTerm(model: Model, node: t.Node): Term | undefined {
  const use = model.uses.get(node);
  if (!use) return undefined;
  switch (use.type) {
    case 'result':
      return { type: 'result' };
    case 'old':
    case 'current':
      return { type: use.type, operand: termOf(model, use.argument) };
    case 'unchanged':
      return { type: 'unchanged', operands: use.arguments.map((item) => termOf(model, item)) };
    case 'debug':
    case 'version':
      return { type: use.type, value: use.argument };
    default:
      return { type: 'other', text: model.source.textOf(node) };
  }
}

function syntaxTerm(model: Model, node: t.Node): Term | undefined {
  const term = (child: t.Node): Term => termOf(model, child);
  if (isMember(node) || isCall(node)) return chainTerm(model, node);
  switch (node.type) {
    case 'StringLiteral':
    case 'BooleanLiteral':
      return { type: 'literal', value: node.value };
    case 'NumericLiteral':
      // JSON has no Infinity, which `1e999` is.
      return Number.isFinite(node.value) ? { type: 'literal', value: node.value } : undefined;
    case 'NullLiteral':
      return { type: 'literal', value: null };
    case 'BigIntLiteral':
      return { type: 'bigint', digits: String(BigInt(node.value)) };
    case 'RegExpLiteral':
      return { type: 'regexp', pattern: node.pattern, flags: node.flags };
    case 'TemplateLiteral': {
      const parts = node.quasis.flatMap(({ value }, index): Term[] => [
        ...(value.cooked ? [{ type: 'literal', value: value.cooked } as const] : []),
        ...node.expressions.slice(index, index + 1).map(term),
      ]);
      return node.expressions.length
        ? { type: 'template', parts }
        : (parts[0] ?? { type: 'literal', value: '' });
    }
    case 'ArrayExpression':
      return node.elements.every((item) => item !== null)
        ? { type: 'array', items: node.elements.map(term) }
        : undefined;
    case 'Identifier':
      return variableTerm(model, node);
    case 'ThisExpression':
      return { type: 'this' };
    case 'AwaitExpression':
      return { type: 'await', operand: term(node.argument) };
    case 'SpreadElement':
      return { type: 'spread', operand: term(node.argument) };
    case 'NewExpression':
      return { type: 'new', callee: term(node.callee), arguments: node.arguments.map(term) };
    case 'UnaryExpression':
      return { type: 'unary', operator: node.operator, operand: term(node.argument) };
    case 'BinaryExpression':
      return { type: 'binary', operator: node.operator, left: term(node.left), right: term(node.right) };
    case 'LogicalExpression': {
      const { operator } = node;
      const operands = [node.left, node.right]
        .map(term)
        .flatMap((side) => (side.type === 'logical' && side.operator === operator ? side.operands : side));
      return { type: 'logical', operator, operands };
    }
    case 'ConditionalExpression':
      return {
        type: 'conditional',
        test: term(node.test),
        ifTrue: term(node.consequent),
        ifFalse: term(node.alternate),
      };
    case 'ArrowFunctionExpression':
      if (node.async || node.body.type === 'BlockStatement') return undefined;
      if (!node.params.every((param) => param.type === 'Identifier')) return undefined;
      return { type: 'lambda', parameters: node.params.map(({ name }) => name), body: term(node.body) };
    default:
      return undefined;
  }
}

function chainTerm(model: Model, node: Member | Call): Term | undefined {
  const written = isCall(node) ? node.callee : node.object;
  // `(a?.b).c` throws where `a?.b.c` does not, and the tree has no parentheses to tell them apart.
  if (
    unwrap(written).type.startsWith('Optional') &&
    (!node.type.startsWith('Optional') || written.extra?.parenthesized)
  )
    return undefined;
  const [head, optional] = [termOf(model, written), 'optional' in node && !!node.optional];
  if (isCall(node))
    return {
      type: 'call',
      callee: head,
      arguments: node.arguments.map((item) => termOf(model, item)),
      optional,
    };
  return node.computed
    ? { type: 'index', object: head, index: termOf(model, node.property), optional }
    : { type: 'property', object: head, name: keyName(node.property, false)!, optional };
}

function variableTerm(model: Model, node: t.Identifier): Term {
  const { name } = node;
  const binding = model.tree.bindingOf(node);
  if (!binding) return { type: 'variable', name, scope: 'global' };
  const receiver = model.clauses.get(binding.owner);
  if (receiver?.parameter === binding.declarations[0] && !binding.writes.length)
    return RECEIVED[receiver!.kind]!;
  const check =
    clauseAround(model, node)?.fn ??
    model.tree.closest(node, (outer) => model.uses.get(outer)?.type === 'assert')!;
  if (model.tree.contains(check, binding.owner)) return { type: 'variable', name, scope: 'local' };
  const isOwn = binding.kind === 'parameter' && binding.owner === realRunnerOf(model, check);
  return { type: 'variable', name, scope: isOwn ? 'parameter' : 'outer' };
}
