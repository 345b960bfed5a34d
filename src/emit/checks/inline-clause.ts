/*
 * One clause: a function in the source, and statements in the output.
 *
 *   post(r) { if (r === null) return; return r > 0; }
 *
 *   __post: { if (__result === null) break __post; if (!(__result > 0)) __fail(…); }
 */
import type * as t from '@babel/types';
import type { Clause } from '../../model.ts';
import { asPattern, unwrap } from '../../syntax/nodes.ts';
import type { Binding } from '../../syntax/scopes.ts';
import type { Tree } from '../../syntax/tree.ts';
import * as b from '../ast/build.ts';
import { callsEval, declaresLexically } from '../ast/hoisting.ts';
import { canComplete } from '../ast/returns.ts';
import { isDead } from '../constant-flags.ts';
import { rewrite, rewriteStatements, type Context } from '../context.ts';
import { emitAssertion } from './assert.ts';
import { emitCondition } from './condition.ts';
import { countRun } from './count.ts';
import { needsOwnFunction } from './own-function.ts';
import { PostponedFailures } from './postponed-failures.ts';
import { observed } from './report.ts';

export interface ClauseOptions {
  /** The variable that the clause receives. */
  argument?: string | undefined;
  /** Checks what the clause returns, where that is not a condition. It gets nothing if the clause just ends. */
  judge?: ((value: t.Expression | undefined, context: Context) => t.Statement[]) | undefined;
  /** Wraps the statements inside the closure, if the clause needs one. */
  hold?: ((statements: t.Statement[]) => t.Statement[]) | undefined;
}

export function emitClause(
  clause: Clause,
  outer: Context,
  { argument, judge, hold }: ClauseOptions,
): t.Statement[] {
  const { fn, parameter } = clause;
  const isClosure = needsOwnFunction(outer.file, fn);
  const renamed = renamableParameter(clause, outer.file.tree);
  const standIns = new Map(outer.standIns);
  if (renamed) standIns.set(renamed, argument!);
  if (clause.kind === 'post') standIns.set('result', argument!);
  const arrows = (outer.arrows ?? 0) + Number(isClosure);
  const context: Context = { ...outer, standIns, copies: true, surround: undefined, nested: false, arrows };

  const bound = parameter && !renamed ? [bind(parameter, argument!, isClosure ? 'var' : 'let', context)] : [];
  const postponed = new PostponedFailures(fn, context);
  const own = clauseStatements(clause, postponed, judge);
  let statements = [...bound, ...postponed.around(own.statements)];
  if (hold) statements = hold(statements);

  // The `try` of a guard, or of `observe`, is block enough for the clause's variables.
  const isEnclosed = !!hold || context.reporter!.mode === 'observe';
  if (isClosure) statements = [asClosure(statements, fn, context)];
  else if (!isEnclosed && (bound.length || own.declares)) statements = [b.block(statements)];
  const subject = fn.body.type === 'BlockStatement' ? fn.body : unwrap(fn.body);
  return clause.written.reduce(b.commented, [
    ...countRun(subject, outer, clause),
    ...observed(statements, subject, { ...context, arrows: outer.arrows ?? 0 }),
  ]);
}

/** A plain parameter that is never assigned needs no variable: its mentions become those of the argument. */
function renamableParameter({ fn, parameter }: Clause, tree: Tree): Binding | undefined {
  const binding = parameter && tree.bindingOf(parameter);
  const isPlain =
    binding && !binding.writes.length && binding.declarations.length === 1 && !callsEval(tree, fn);
  return isPlain ? binding : undefined;
}

function asClosure(statements: t.Statement[], fn: t.Function, { file }: Context): t.Statement {
  const directives = (fn.body as t.BlockStatement).directives?.map((item) => file.tree.clone(item)) ?? [];
  const call = b.call({
    ...b.arrow([], [], fn.async),
    expression: false,
    body: { ...b.block(statements), directives },
  });
  return b.statement(fn.async ? b.wait(call) : call);
}

/** Declares the clause's parameter, which may be a pattern, with the argument as its value. */
function bind(parameter: t.Node, argument: string, kind: 'var' | 'let', context: Context): t.Statement {
  const pattern = asPattern(rewrite(parameter, context)) as t.LVal;
  // A default value needs a pattern around it.
  if (pattern.type === 'AssignmentPattern')
    return b.declare(kind, [{ type: 'ArrayPattern', elements: [pattern] }, b.array([argument])]);
  return b.declare(kind, [pattern, argument]);
}

interface ClauseStatements {
  statements: t.Statement[];
  /** They declare variables that must not leak into the code after them. */
  declares: boolean;
}

function clauseStatements(
  clause: Clause,
  postponed: PostponedFailures,
  judge: ClauseOptions['judge'],
): ClauseStatements {
  const { fn, kind } = clause;
  const { context } = postponed;
  if (fn.body.type !== 'BlockStatement')
    return {
      statements: checkValue(fn.body, clause, { ...context, onReturn: undefined }, judge),
      declares: false,
    };

  const { body } = fn.body;
  let label: string | undefined;
  const leave = (): t.Statement => b.breaks((label ??= context.names.take('__' + kind.replace('loop.', ''))));
  const asserting = postponed.asserting(leave);
  const onReturn = (node: t.ReturnStatement): t.Statement[] => {
    const value = node.argument ?? undefined;
    const isAssertion = !!value && context.file.uses.get(unwrap(value))?.type === 'assert';
    const checks = postponed.returning((returning) =>
      checkValue(value, clause, isAssertion ? asserting : returning, judge),
    );
    return node === body.at(-1) ? checks : [...checks, leave()];
  };

  const statements = rewriteStatements(body, { ...asserting, onReturn });
  if (canComplete(body))
    statements.push(...postponed.forgetReturned(), ...checkValue(undefined, clause, context, judge));
  return label
    ? { statements: [b.labelled(label, b.block(statements))], declares: false }
    : { statements, declares: declaresLexically(body) };
}

/** The check of what a clause gives, if it gives anything. */
function checkValue(
  value: t.Expression | undefined,
  { fn }: Clause,
  context: Context,
  judge: ClauseOptions['judge'],
): t.Statement[] {
  if (judge) return judge(value, context);
  if (!value || isDead(context.file, value)) return [];
  const use = context.file.uses.get(unwrap(value));
  return use?.type === 'assert'
    ? emitAssertion(use, context)
    : emitCondition(value, context, { awaits: fn.async });
}
