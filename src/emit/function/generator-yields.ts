/*
 * `onYield`: each value passes through the checks on its way out.
 *
 *   yield v    →    yield __onYield(v)            yield* items    →    yield* __eachYield(items, __onYield)
 *
 * A `yield` is an expression, so a failed check cannot `break` out of the body as a `return` does. It throws, and
 * each `catch` on its way is made to pass it on.
 */
import type * as t from '@babel/types';
import * as b from '../ast/build.ts';
import { fitForBlock } from '../ast/hoisting.ts';
import { valueUnderWhen } from '../checks/when.ts';
import type { Context } from '../context.ts';
import type { Layer } from '../layer.ts';

export interface CheckedYields {
  setUp: t.Statement[];
  statements: t.Statement[];
  /** The variable that is set while an error of `onYield`, and not of the body, is on its way out. */
  escaping?: string;
}

export function checkYields(
  layers: Layer[],
  body: t.Statement[],
  fn: t.Function,
  context: Context,
): CheckedYields {
  const { tree, names } = context.file;
  const yields = (roots: t.Node[]): boolean => tree.someOwn(roots, (node) => node.type === 'YieldExpression');
  if (!layers.some((layer) => layer.onYield) || !yields(body)) return { setUp: [], statements: body };

  const check = context.names.take('__onYield');
  const value = context.names.take('__yielded');
  const checks = layers.flatMap((layer) => layer.onYield?.(value) ?? []);
  const waits = tree.awaits(checks);
  let escaping: string | undefined;
  const passOn = (): t.Statement =>
    b.ifThen((escaping ??= context.names.take('__escaping')), [b.throws(b.member(escaping, 'error'))]);

  function visit(node: t.Node): t.Node {
    const isInTheWay = node.type === 'TryStatement' && yields([node]);
    tree.replaceOwnChildren(node, visit);
    if (isInTheWay) {
      const rethrow = passOn();
      node.handler?.body.body.unshift(rethrow);
    }
    if (node.type !== 'YieldExpression') return node;
    const operand = node.argument ?? b.nothing();
    if (node.delegate) {
      const delegate = valueUnderWhen(
        context,
        b.id(names.helper(fn.async ? 'eachAsyncYield' : 'eachYield')),
        b.arrow([value], b.id(value)),
      );
      return { ...node, argument: b.at(b.call(delegate, [operand, check]), node) };
    }
    // An async generator awaits what it yields, so the promise of an async check needs no `await` here.
    return { ...node, argument: b.at(b.call(check, [fn.async ? b.wait(operand) : operand]), node) };
  }

  const statements = body.map(visit) as t.Statement[];
  const declareCheck = (content: t.Statement[]): t.Statement =>
    b.declare('const', [check, b.arrow([value], [...content, b.returns(value)], waits)]);
  const isCaught = !!escaping;
  if (layers.some((layer) => layer.exitAfterThrow ?? layer.onThrow))
    escaping ??= context.names.take('__escaping');
  if (!escaping) return { setUp: [declareCheck(checks)], statements };

  const error = context.names.take('__error');
  const recorded = b.attempt(checks, [error, [b.set(escaping, b.record({ error })), b.throws(error)]]);
  // A `finally` of the body could still swallow it, with a `return` or a `break`.
  return {
    setUp: [b.declare('let', escaping), declareCheck([recorded])],
    statements: isCaught ? [b.attempt(fitForBlock(tree, statements, fn), undefined, [passOn()])] : statements,
    escaping,
  };
}
