/*
 * Tells a generator that was closed from one that ended, since only the second gets its `post`.
 *
 * A consumer closes a generator with a `return` from its `yield`, which skips `post` by itself. But a `finally`
 * that returns or breaks turns that into an ordinary exit, so there the body has to note that it was closed: it was
 * if a `finally` starts while a `yield` is waiting and no error is on its way.
 *
 *   try { yield x; } finally { return; }
 *
 *   try { __waiting = true; yield x; __waiting = false; } finally { __closed ||= __waiting; return; }
 */
import type * as t from '@babel/types';
import { isJump } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { unnamed } from '../ast/keep-meaning.ts';
import type { Context } from '../context.ts';

export interface Tracked {
  statements: t.Statement[];
  declarations: t.Statement[];
  /** The variable that says that the consumer closed the generator. */
  closed?: string;
  /** The variable that says so where no `finally` of the body has run yet. */
  waiting?: string;
}

/** `always`: the caller has a `finally` of its own, and needs to know there. */
export function trackClosing(
  body: t.Statement[],
  { file: { tree }, names }: Context,
  always = false,
): Tracked {
  const yields = (node: t.Node): boolean => tree.someOwn([node], (inner) => inner.type === 'YieldExpression');
  const canCancel = (node: t.Node): boolean =>
    node.type === 'TryStatement' &&
    !!node.finalizer &&
    tree.someOwn([node.finalizer], isJump) &&
    yields(node);
  if (!(always ? body.some(yields) : tree.someOwn(body, canCancel)))
    return { statements: body, declarations: [] };

  const [waiting, closed, passed, error] = [
    names.take('__waiting'),
    names.take('__closed'),
    names.take('__passed'),
    names.take('__error'),
  ];
  const resumed = (): t.Expression => b.assign(waiting, b.boolean(false));

  function visit(written: t.Node): t.Node {
    const node = tree.mapOwnChildren(written, visit);
    if (node.type === 'YieldExpression') {
      const argument = b.sequence(
        b.assign(passed, unnamed(node.argument ?? b.nothing())),
        b.assign(waiting, b.boolean(true)),
        passed,
      );
      return b.sequence(b.assign(passed, { ...node, argument }), resumed(), passed);
    }
    if (node.type !== 'TryStatement') return node;
    const handler = node.handler && b.startingWith(b.statement(resumed()), node.handler);
    if (!node.finalizer) return { ...node, handler };
    const guarded = handler ? [{ ...node, handler, finalizer: null }] : node.block.body;
    return b.attempt(
      guarded,
      [error, [b.statement(resumed()), b.throws(error)]],
      [b.statement(b.assign(closed, waiting, '||=')), node.finalizer],
    );
  }

  return {
    statements: body.map(visit) as t.Statement[],
    declarations: [b.declare('let', waiting, closed, passed)],
    closed,
    waiting,
  };
}
