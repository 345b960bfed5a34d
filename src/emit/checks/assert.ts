/*
 * `assert`, as a statement or in an expression.
 *
 *   assert(x > 0, 'why');    →    if (!(x > 0)) __fail("assert | …", { x }, { message: 'why' });
 */
import type * as t from '@babel/types';
import type { Assertion } from '../../model.ts';
import { nearestName } from '../../read/names.ts';
import * as b from '../ast/build.ts';
import { statementsAsValue } from '../ast/keep-meaning.ts';
import { insideArrow, type Context, type Reporter } from '../context.ts';
import { emitCondition } from './condition.ts';
import { countRun } from './count.ts';
import { observed, reportTo } from './report.ts';
import { flagsWhenUntracked, untrackedChecks } from './untrack.ts';
import { noteRun, underWhen } from './when.ts';

/** Inside a clause, an `assert` is one more condition of that clause. Outside, it is a check of its own kind. */
export function emitAssertion({ call, condition, message }: Assertion, context: Context): t.Statement[] {
  if (context.reporter) return emitCondition(condition, context, { message });
  const { file } = context;
  const mode = file.settings.modes.assert;
  if (mode === 'off') return [];
  const own = {
    ...context,
    reporter: {
      kind: 'assert',
      mode,
      name: nearestName(file, call),
      flags: flagsWhenUntracked([], file),
      report: reportTo('fail'),
    } satisfies Reporter,
  };
  const check = untrackedChecks(observed(emitCondition(condition, own, { message }), condition, own), own);
  // At the top level a temporary would keep its value alive for good.
  return underWhen(context, [
    ...noteRun(context),
    ...countRun(condition, own),
    ...(check.length > 1 && file.tree.runnerOf(call) === file.tree.program ? [b.block(check)] : check),
  ]).map(b.uncounted);
}

/** An `assert` in the middle of an expression. */
export function assertionAsValue(use: Assertion, context: Context): t.Expression {
  const statements = emitAssertion(use, insideArrow(context));
  return statements.length ? statementsAsValue(statements, use.call, context.file.tree) : b.nothing();
}
