import type * as t from '@babel/types';
import * as b from './build.ts';
import type { Context, Reporter } from './context.ts';

/*
 * An `assert` in a callback, or in the middle of an expression, can leave its clause only by a throw. A `try` of
 * the clause could swallow that, so the error is kept, and thrown again where the clause ends.
 */

export interface Escape {
  context: Context;
  around(statements: t.Statement[]): t.Statement[];
}

export function escapeFor(clause: t.Function, context: Context): Escape | undefined {
  const { tree, uses, touched } = context.file;
  const isInTheWay = (node: t.Node): boolean =>
    node.type === 'TryStatement' && tree.some(node, (inner) => uses.get(inner)?.type === 'assert');
  if (!touched.has(clause) || !tree.some(clause, isInTheWay)) return undefined;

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
