// Warns of a condition, or a part of one, whose value is always truthy: an array, a string, a method.
import type * as t from '@babel/types';
import type { Diagnostics } from '../../diagnostics.ts';
import type { Model } from '../../model.ts';
import { isCall, unwrap } from '../../syntax/nodes.ts';
import { lastName } from '../predicates.ts';
import { arrayFinding } from './arrays.ts';
import type { Finding } from './finding.ts';
import { alternativeFinding, objectFinding, textFinding } from './literals.ts';
import { uncalledFinding } from './uncalled.ts';

export function warnOfTruthy(model: Model, condition: t.Node, warnings: Diagnostics): void {
  const report = (node: t.Node, finding: Finding | undefined): void =>
    finding && warnings.addFixable(node, finding.offers ?? [], 'always-true', finding.why, finding.fix);

  for (const part of testedParts(condition))
    report(
      part,
      arrayFinding(model, part) ?? uncalledFinding(model, part, condition) ?? objectFinding(model, part),
    );
  for (const part of conjunctsOf(condition)) {
    const literal = decidingLiteral(model, part, part === unwrap(condition));
    if (literal) report(literal, alternativeFinding(model, literal) ?? textFinding(model, literal));
  }
}

/** The operands whose truth the condition looks at. In `a ?? b`, it is only whether `a` is there. */
function testedParts(node: t.Node): t.Node[] {
  const plain = unwrap(node);
  if (isCall(plain) && lastName(plain.callee) === 'Boolean') return plain.arguments.flatMap(testedParts);
  switch (plain.type) {
    case 'LogicalExpression':
      return plain.operator === '??' ? [] : [plain.left, plain.right].flatMap(testedParts);
    case 'ConditionalExpression':
      return [plain.test, plain.consequent, plain.alternate].flatMap(testedParts);
    case 'UnaryExpression':
      return plain.operator === '!' ? testedParts(plain.argument) : [plain];
    case 'SequenceExpression':
      return testedParts(plain.expressions.at(-1)!);
    default:
      return [plain];
  }
}

function conjunctsOf(node: t.Node): t.Node[] {
  const plain = unwrap(node);
  const isAnd = plain.type === 'LogicalExpression' && plain.operator === '&&';
  return isAnd ? [plain.left, plain.right].flatMap(conjunctsOf) : [plain];
}

/**
 * The literal that keeps an expression from ever being false, as in `n > 0 || 'must be positive'`. A string is
 * not wrong everywhere: C's `assert(n > 0 && 'message')` and `assert(!'unreachable')` do what they are meant to.
 */
function decidingLiteral(model: Model, node: t.Node, mayBeBare: boolean): t.Node | undefined {
  const plain = unwrap(node);
  const within = (child: t.Node): t.Node | undefined => decidingLiteral(model, child, true);
  if (plain.type === 'LogicalExpression')
    return plain.operator === '||' ? (within(plain.left) ?? within(plain.right)) : undefined;
  if (plain.type === 'ConditionalExpression') {
    const branches = [plain.consequent, plain.alternate].map(unwrap);
    const isTrue = (branch: t.Node): boolean => branch.type === 'BooleanLiteral' && branch.value;
    return branches.every((branch) => isTrue(branch) || within(branch))
      ? branches.map(within).find(Boolean)
      : undefined;
  }
  return mayBeBare && (textFinding(model, plain) ?? alternativeFinding(model, plain)) ? plain : undefined;
}
