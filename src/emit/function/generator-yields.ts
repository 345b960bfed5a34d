/*
 * `onYield`: each value passes through the checks on its way out.
 *
 *   yield v    →    yield __onYield(v)            yield* items    →    yield* __eachYield(items, __onYield)
 *
 * A `yield` is an expression, so a failed check cannot `break` out of the body as a `return` does. It throws, and
 * each `catch` on its way is made to pass it on.
 */
import type * as t from '@babel/types';
import { mayBePromise } from '../../syntax/nodes.ts';
import type { Tree } from '../../syntax/tree.ts';
import * as b from '../ast/build.ts';
import { gather } from '../ast/gather.ts';
import { fitForBlock } from '../ast/hoisting.ts';
import { valueUnderWhen } from '../checks/when.ts';
import type { Context } from '../context.ts';
import type { Helper } from '../file-state.ts';
import type { Layer } from '../layer.ts';

export interface CheckedYields {
  setUp: t.Statement[];
  statements: t.Statement[];
  /** The variable that is set while an error of `onYield`, and not of the body, is on its way out. */
  escaping?: string | undefined;
}

export function checkYields(
  layers: Layer[],
  body: t.Statement[],
  fn: t.Function,
  context: Context,
): CheckedYields {
  const { tree } = context.file;
  const inherited = layers.find((layer) => layer.inheritedYield)?.inheritedYield;
  if (!(inherited || layers.some((layer) => layer.onYield)) || !hasYield(body, tree))
    return { setUp: [], statements: body };

  const check = context.names.take('__onYield');
  const value = context.names.take('__yielded');
  const emitChecks = (): t.Statement[] => gather(layers, (layer) => layer.onYield?.(value));
  const checks = emitChecks();
  const waits = tree.awaits(checks);
  const mayWait = (): t.Expression => (waits ? b.boolean(true) : (inherited?.mayWait() ?? b.boolean(false)));

  const isCaught = tree.someOwn(body, (node) => isInTheWay(node, tree));
  const isWatched = isCaught || layers.some((layer) => layer.doubleCheckOnThrow ?? layer.onThrow);
  const escaping = isWatched ? context.names.take('__escaping') : undefined;
  const passOn = (): t.Statement => b.ifThen(escaping!, [b.throws(b.member(escaping!, 'error'))]);
  const finish = (statements: t.Statement[]): t.Statement[] => [
    ...noteError(statements, escaping, context),
    b.returns(value),
  ];

  function visit(written: t.Node): t.Node {
    const node = tree.mapOwnChildren(written, visit);
    if (node.type === 'TryStatement' && node.handler && isInTheWay(written, tree))
      return { ...node, handler: b.startingWith(passOn(), node.handler) };
    if (node.type !== 'YieldExpression') return node;
    return { ...node, argument: b.at(checkedOperand(node, check, fn, mayWait, context), node) };
  }

  const statements = body.map(visit) as t.Statement[];
  const first = inherited ? waitOnlyIfPending(inherited.check(value), emitChecks, finish, context) : [];
  const declaration = b.declare('const', [check, b.arrow([value], finish([...first, ...checks]), waits)]);
  return {
    setUp: escaping ? [b.declare('let', escaping), declaration] : [declaration],
    // A `finally` of the body could still swallow the error, with a `return` or a `break`.
    statements: isCaught ? [b.attempt(fitForBlock(tree, statements, fn), undefined, [passOn()])] : statements,
    escaping,
  };
}

function hasYield(roots: t.Node[], tree: Tree): boolean {
  return tree.someOwn(roots, (node) => node.type === 'YieldExpression');
}

function isInTheWay(node: t.Node, tree: Tree): boolean {
  return node.type === 'TryStatement' && hasYield([node], tree);
}

function checkedOperand(
  node: t.YieldExpression,
  check: string,
  fn: t.Function,
  mayWait: () => t.Expression,
  context: Context,
): t.Expression {
  const operand = node.argument ?? b.nothing();
  const through = (helper: Helper, ...more: t.Expression[]): t.Expression =>
    b.call(
      valueUnderWhen(context, b.id(context.file.names.helper(helper)), b.arrow(['value'], b.id('value'))),
      [operand, check, ...more],
    );
  if (node.delegate) return fn.async ? through('eachAsyncYield', mayWait()) : through('eachYield');
  // An async generator awaits what it yields, so the promise of an async check needs no `await` here.
  return fn.async && mayBePromise(operand) ? through('checkSettled') : b.call(check, [operand]);
}

/** If the inherited check gives a promise, the other checks run once that has settled. */
function waitOnlyIfPending(
  inherited: t.Expression,
  emitChecks: () => t.Statement[],
  finish: (statements: t.Statement[]) => t.Statement[],
  context: Context,
): t.Statement[] {
  const pending = context.names.take('__pending');
  const later = b.arrow([], finish([b.statement(b.wait(pending)), ...emitChecks()]), true);
  return [b.declare('const', [pending, inherited]), b.ifThen(pending, [b.returns(b.call(later))])];
}

function noteError(checks: t.Statement[], escaping: string | undefined, context: Context): t.Statement[] {
  if (!escaping) return checks;
  const error = context.names.take('__error');
  return [b.attempt(checks, [error, [b.set(escaping, b.record({ error })), b.throws(error)]])];
}
