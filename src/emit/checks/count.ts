/*
 * The option `count`. Each clause and `assert` says when it runs, and the file lists them all as it loads, so that a
 * test can know which of them ran and which never did.
 *
 *   __listClauses(["pre | f | src/a.ts:3:21 | x > 0"]);
 *   …
 *   __countRun("src/a.ts:3:21"); if (!(x > 0)) __fail(…);
 */
import type * as t from '@babel/types';
import type { Clause } from '../../model.ts';
import * as b from '../ast/build.ts';
import { callRuntime, type Context } from '../context.ts';
import { site } from './report.ts';
import { underWhen } from './when.ts';

/** Goes before a check. `subject` is the condition, or the block of a clause. An `assert` has no `clause`. */
export function countRun(subject: t.Node, context: Context, clause?: Clause): t.Statement[] {
  const { file, reporter } = context;
  if (!file.settings.count) return [];
  const flags = clause && runsAtEveryCall(clause, context) ? [] : ['midway'];
  const description = site(subject, { ...context, reporter: { ...reporter!, flags } }).value;
  const [, , place] = description.split(' | ') as [string, string, string];
  file.counted.set(place, description);
  return [b.statement(callRuntime(context, 'countRun', [b.string(place)]))];
}

/** Any other check is flagged `midway`: that it has not run does not show that its function was never called. */
function runsAtEveryCall({ contract }: Clause, { file }: Context): boolean {
  return (
    contract.type === 'class' ||
    (contract.type === 'function' && file.functions.get(contract.host!) === contract)
  );
}

/** A correct call may run no clause of a contract that has only `onThrow` or `onYield`. A test of it is still a test. */
export function noteEntry(clauses: Clause[], context: Context): t.Statement[] {
  const mayRunNone = clauses.every(({ kind }) => kind === 'onThrow' || kind === 'onYield');
  return context.file.settings.count && mayRunNone ? [b.statement(callRuntime(context, 'ran'))] : [];
}

export function listClauses(context: Context): t.Statement[] {
  const descriptions = [...context.file.counted.values()].map(b.string);
  if (!descriptions.length) return [];
  const list = b.statement(callRuntime(context, 'listClauses', [b.array(descriptions)]));
  return underWhen(context, [list]).map(b.uncounted);
}
