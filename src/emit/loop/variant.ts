/*
 * A loop's `variant`, which gives a number and not a truth.
 *
 *   variant: () => high - low
 *
 *   const __variant = high - low;
 *   if (!__decreases(__last, __variant)) __failInLoop(…);
 *   __last = __variant;
 */
import type * as t from '@babel/types';
import * as b from '../ast/build.ts';
import { withoutParentheses } from '../checks/condition.ts';
import type { ContractChecks } from '../checks/contract-checks.ts';
import { captureOperands } from '../checks/operands/operands.ts';
import { verdict } from '../checks/report.ts';
import { callRuntime, type Context } from '../context.ts';

export function variantChecks(
  checks: ContractChecks,
  outer: Context,
): { variables: string[]; statements: t.Statement[] } {
  const lasts = new Map(checks.of('loop.variant').map((clause) => [clause, outer.names.take('__last')]));
  const statements = checks.run('loop.variant', {
    judge: (clause) => (written, context) => {
      const last = lasts.get(clause)!;
      const present = context.names.take('__variant');
      const node = written && withoutParentheses(written);
      const captured = captureOperands(node ?? b.nothing(), context, {});
      if (node) captured.values.set(context.file.source.textOf(node), present);
      const details = { variant: context.file.settings.messages === 'values' && b.array([last, present]) };
      return [
        ...captured.declarations,
        b.at(
          b.declare('const', [present, clause.fn.async ? b.wait(captured.expression) : captured.expression]),
          node ?? clause.fn,
        ),
        verdict(node ?? clause.fn.body, captured, isWrong(last, present, context), details, context),
        b.set(last, present),
      ];
    },
  });
  return { variables: [...lasts.values()], statements };
}

/** The usual case is tested in place, as this runs on every cycle. The runtime judges the rest. */
function isWrong(last: string, present: string, context: Context): t.Expression {
  const byRuntime = b.not(callRuntime(context, 'decreases', [last, present]));
  if (context.file.tree.declares('Number')) return byRuntime;
  const isSmaller = b.logical(b.binary(last, '===', b.nothing()), '||', b.binary(present, '<', last));
  return b.and([
    b.not(
      b.and([b.invoke('Number', 'isInteger', [present]), b.binary(present, '>=', b.number(0)), isSmaller]),
    ),
    byRuntime,
  ]);
}
