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
import { eachStatement } from '../ast/returns.ts';
import type { Context } from '../context.ts';

export interface Tracked {
  statements: t.Statement[];
  declarations: t.Statement[];
  /** The variable that says that the consumer closed the generator. */
  closed?: string;
}

export function trackClosing(body: t.Statement[], { file: { tree }, names }: Context): Tracked {
  const yields = (node: t.Node): boolean => tree.someOwn([node], (inner) => inner.type === 'YieldExpression');
  const jumps = (node: t.Node): boolean => tree.someOwn([node], isJump);
  let canCancel = false;
  eachStatement(
    tree,
    body,
    (node) =>
      (canCancel ||=
        node.type === 'TryStatement' && !!node.finalizer && jumps(node.finalizer) && yields(node)),
  );
  if (!canCancel) return { statements: body, declarations: [] };

  const [waiting, closed, passed, error] = [
    names.take('__waiting'),
    names.take('__closed'),
    names.take('__passed'),
    names.take('__error'),
  ];
  const resumed = (): t.Expression => b.assign(waiting, b.boolean(false));

  function visit(node: t.Node): t.Node {
    tree.replaceOwnChildren(node, visit);
    if (node.type === 'YieldExpression') {
      const argument = b.sequence(
        b.assign(passed, unnamed(node.argument ?? b.nothing())),
        b.assign(waiting, b.boolean(true)),
        passed,
      );
      return b.sequence(b.assign(passed, { ...node, argument }), resumed(), passed);
    }
    if (node.type !== 'TryStatement') return node;
    node.handler?.body.body.unshift(b.statement(resumed()));
    if (!node.finalizer) return node;
    const guarded = node.handler ? [{ ...node, finalizer: null }] : node.block.body;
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
  };
}
