import type * as t from '@babel/types';
import type { Assertion } from '../model.ts';
import { nearestName } from '../read/names.ts';
import * as b from './build.ts';
import { emitCondition, observed } from './condition.ts';
import { callRuntime, insideArrow, type Context, type Reporter } from './context.ts';
import { noteRun, underWhen } from './when.ts';

export const reportToFail: Reporter['report'] = (args, context) =>
  b.statement(callRuntime(context, 'fail', args));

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
      flags: [],
      report: reportToFail,
    } satisfies Reporter,
  };
  const check = observed(emitCondition(condition, own, { message }), condition, own);
  // At the top level a temporary would keep its value alive for good.
  return underWhen(context, [
    ...noteRun(context),
    ...(check.length > 1 && file.tree.runnerOf(call) === file.tree.program ? [b.block(check)] : check),
  ]).map(b.uncounted);
}

/** An `assert` in the middle of an expression. */
export function assertionAsValue(use: Assertion, context: Context, ending: t.Statement[] = []): t.Expression {
  const statements = emitAssertion(use, insideArrow(context));
  if (!statements.length) return b.nothing();
  const waits = context.file.tree.awaits(statements);
  const call = b.at(b.call(b.arrow([], [...statements, ...ending], waits)), use.call);
  return waits ? b.wait(call) : call;
}

/** In `() => x === null || assert(x > 0)`, an `assert` that passes makes the condition hold. */
export function inCondition(use: Assertion, context: Context): t.Expression {
  return assertionAsValue(use, context, [b.returns(b.boolean(true))]);
}
