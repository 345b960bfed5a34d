import type * as t from '@babel/types';
import { isFunction } from '../syntax/nodes.ts';
import * as b from './build.ts';
import type { Context, Reporter } from './context.ts';

/*
 * An `assert` in a callback, or in the middle of an expression, can leave its clause only by a throw. A `try` or an
 * async callback could swallow that, so the error is kept, and thrown again where the clause ends.
 */

export interface Escape {
  context: Context;
  around(statements: t.Statement[]): t.Statement[];
}

export function escapeFor(clause: t.Function, context: Context): Escape | undefined {
  const { tree, touched } = context.file;
  const maySwallow = (node: t.Node): boolean =>
    node.type === 'TryStatement' || (isFunction(node) && !!node.async);
  if (!touched.has(clause) || !tree.some(clause.body, maySwallow)) return undefined;

  const reporter = context.reporter!;
  let escaping: string | undefined;
  const report: Reporter['report'] = (args, inner) => {
    const statement = reporter.report(args, inner);
    if (!inner.nested && inner.arrows === context.arrows) return statement;
    escaping ??= context.names.take('__escaping');
    const error = context.names.take('__error');
    return b.attempt(
      [statement],
      [error, [b.statement(b.assign(escaping, b.record({ error }), '??=')), b.throws(error)]],
    );
  };
  return {
    context: { ...context, reporter: { ...reporter, report } },
    around: (statements) =>
      escaping
        ? [
            b.declare('let', escaping),
            b.attempt(statements, undefined, [b.ifThen(escaping, [b.throws(b.member(escaping, 'error'))])]),
          ]
        : statements,
  };
}
