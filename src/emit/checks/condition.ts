/*
 * One condition, as the `if` that tests it.
 *
 *   x > 0    →    if (!(x > 0)) __fail("pre | f | src/a.ts:3:21 | x > 0", { x });
 */
import type * as t from '@babel/types';
import { isCall, mayBePromise, unwrap } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { statementsAsValue } from '../ast/keep-meaning.ts';
import { isDeadAssertion, liveBranch } from '../constant-flags.ts';
import { callRuntime, insideArrow, rewriteExpression, type Context } from '../context.ts';
import { witnessesOf } from './operands/captured.ts';
import { captureOperands } from './operands/operands.ts';
import { verdict } from './report.ts';
import { changesIn } from './unchanged.ts';

interface ConditionOptions {
  /** The second argument of `assert`. */
  message?: t.Expression | undefined;
  /** The clause is async, so a promise that it gives is awaited. */
  awaits?: boolean;
}

export function emitCondition(
  written: t.Expression,
  context: Context,
  { message, awaits = false }: ConditionOptions = {},
): t.Statement[] {
  const { settings, uses } = context.file;
  const node = withoutParentheses(written);
  const deciders = decidersOf(node, context);
  const decisions = callsThatMayPromise(node, deciders, awaits, context);
  const awaited = awaits && isCall(unwrap(node)) && !uses.has(unwrap(node)) ? unwrap(node) : undefined;
  const awaitsWhole = awaits && !awaited && mayBePromise(node);
  if (awaited) decisions.add(awaited);

  const captured = captureOperands(node, context, {
    decisions,
    replace: (operand) => (deciders.includes(operand) ? assertionAsTrue(operand, context) : undefined),
    awaited,
    verdict: { failsAt: false, failsAtOnce: !awaits },
    readWhenFalsy: !decisions.size && !awaitsWhole && !settings.trace,
  });
  const isFalsy = b.not(awaitsWhole ? b.wait(captured.expression) : captured.expression);
  const isBroken = awaited ? isFalsy : orGavePromise(isFalsy, captured.decided, context);
  const details = {
    // Before the message, which is the user's code.
    witnesses: witnessesOf(captured),
    message: message && settings.messages !== 'location' && rewriteExpression(message, context),
    calls: captured.decided.length > 0 && b.array(captured.decided),
    changes: changesIn(node, context),
  };
  return [
    ...captured.declarations.map((declaration) => b.at(declaration, node)),
    verdict(node, captured, isBroken, details, context),
  ];
}

/** A promise is truthy, so one that nobody awaits would pass by accident. An async clause awaits its own result. */
function callsThatMayPromise(
  node: t.Node,
  deciders: t.Node[],
  awaits: boolean,
  context: Context,
): Set<t.Node> {
  const results = awaits ? decidersOf(node, context, true) : [];
  const isUsersCall = (item: t.Node): boolean =>
    (isCall(item) || item.type === 'TaggedTemplateExpression') && !context.file.uses.has(item);
  return new Set(deciders.filter((item) => isUsersCall(item) && !results.includes(item)));
}

/** The usual `true` is settled without touching the runtime. */
function orGavePromise(isFalsy: t.Expression, results: string[], context: Context): t.Expression {
  const isPromise = (name: string): t.Expression =>
    b.and([b.binary(name, '!==', b.boolean(true)), callRuntime(context, 'isPromise', [name])]);
  return results.reduce((test, name) => b.logical(test, '||', isPromise(name)), isFalsy);
}

/**
 * In `() => x === null || assert(x > 0)`, an `assert` that passes makes the condition hold, and so does one that
 * `contract.debug` has removed. Gives nothing for any other node.
 */
export function assertionAsTrue(node: t.Node, context: Context): t.Expression | undefined {
  if (isDeadAssertion(context.file, node)) return b.boolean(true);
  const use = context.file.uses.get(node);
  if (use?.type !== 'assert') return undefined;
  const check = emitCondition(use.condition, insideArrow(context), { message: use.message });
  return statementsAsValue([...check, b.returns(b.boolean(true))], use.call, context.file.tree);
}

export function withoutParentheses(node: t.Expression): t.Expression {
  return node.type === 'ParenthesizedExpression' ? withoutParentheses(node.expression) : node;
}

/** The operands whose truth alone settles a condition, or with `lastOnly` those that are its value when true. */
function decidersOf(node: t.Node, context: Context, lastOnly = false): t.Node[] {
  const plain = unwrap(node);
  const live = liveBranch(context.file, plain);
  const within = (...children: t.Node[]): t.Node[] =>
    children.flatMap((child) => decidersOf(child, context, lastOnly));
  if (live) return isDeadAssertion(context.file, plain) ? [plain] : within(live);
  switch (plain.type) {
    case 'LogicalExpression':
      return lastOnly && plain.operator !== '??' ? within(plain.right) : within(plain.left, plain.right);
    case 'ConditionalExpression':
      return within(...(lastOnly ? [] : [plain.test]), plain.consequent, plain.alternate);
    case 'SequenceExpression':
      return within(plain.expressions.at(-1)!);
    default:
      return [plain];
  }
}
