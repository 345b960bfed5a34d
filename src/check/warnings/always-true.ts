// Warns of a condition, or a part of one, whose value is always truthy: an array, a string, a method.
import type * as t from '@babel/types';
import type { Diagnostics } from '../../diagnostics.ts';
import type { Model } from '../../model.ts';
import { unwrap } from '../../syntax/nodes.ts';
import { lastName } from '../predicates.ts';
import { arrayFinding } from './arrays.ts';
import type { Finding } from './finding.ts';
import { alternativeFinding, objectFinding, textFinding } from './literals.ts';
import { uncalledFinding } from './uncalled.ts';

export function warnOfTruthy(model: Model, condition: t.Node, warnings: Diagnostics): void {
  const report = (node: t.Node, finding: Finding | undefined): void =>
    finding && warnings.addFixable(node, finding.offers ?? [], 'always-true', finding.why, finding.fix);

  for (const part of partsOf(condition, testedWithin))
    report(
      part,
      arrayFinding(model, part) ?? uncalledFinding(model, part, condition) ?? objectFinding(model, part),
    );
  for (const part of partsOf(condition, sidesOf('&&'))) {
    const literal = decidingLiteral(model, part);
    const isMessageAfterAnd = literal === part && part !== unwrap(condition);
    if (literal && !isMessageAfterAnd) report(literal, literalFinding(model, literal));
  }
}

/** The operands whose truth the condition looks at. In `a ?? b`, it is only whether `a` is there. */
function testedWithin(node: t.Node): t.Node[] | undefined {
  switch (node.type) {
    case 'LogicalExpression':
      return node.operator === '??' ? [] : [node.left, node.right];
    case 'ConditionalExpression':
      return [node.test, node.consequent, node.alternate];
    case 'UnaryExpression':
      return node.operator === '!' ? [node.argument] : undefined;
    case 'SequenceExpression':
      return node.expressions.slice(-1);
    case 'CallExpression':
      return lastName(node.callee) === 'Boolean' ? node.arguments : undefined;
    default:
      return undefined;
  }
}

function sidesOf(operator: '&&' | '||'): (node: t.Node) => t.Node[] | undefined {
  return (node) =>
    node.type === 'LogicalExpression' && node.operator === operator ? [node.left, node.right] : undefined;
}

/** Splits an expression until `split` gives nothing, with no recursion: a chain may have thousands of operands. */
function partsOf(root: t.Node, split: (node: t.Node) => t.Node[] | undefined): t.Node[] {
  const parts: t.Node[] = [];
  for (const pending = [root]; pending.length;) {
    const node = unwrap(pending.pop()!);
    const inner = split(node);
    if (inner) pending.push(...inner.toReversed());
    else parts.push(node);
  }
  return parts;
}

/**
 * The literal that keeps an expression from ever being false, as in `n > 0 || 'must be positive'`. A string is
 * not wrong everywhere: C's `assert(n > 0 && 'message')` and `assert(!'unreachable')` do what they are meant to.
 */
function decidingLiteral(model: Model, node: t.Node): t.Node | undefined {
  for (const choice of partsOf(node, sidesOf('||'))) {
    if (literalFinding(model, choice)) return choice;
    if (choice.type !== 'ConditionalExpression') continue;
    const isTrue = (branch: t.Node): boolean => branch.type === 'BooleanLiteral' && branch.value;
    const branches = [choice.consequent, choice.alternate].filter((branch) => !isTrue(unwrap(branch)));
    const literals = branches.map((branch) => decidingLiteral(model, branch));
    if (literals[0] && literals.every(Boolean)) return literals[0];
  }
  return undefined;
}

function literalFinding(model: Model, node: t.Node): Finding | undefined {
  return alternativeFinding(model, node) ?? textFinding(model, node);
}
