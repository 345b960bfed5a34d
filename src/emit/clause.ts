import type * as t from '@babel/types';
import type { Clause } from '../model.ts';
import { asPattern, unwrap } from '../syntax/nodes.ts';
import { emitAssertion } from './assert.ts';
import * as b from './build.ts';
import { emitCondition, observed } from './condition.ts';
import type { Context, Reporter } from './context.ts';
import { escapeFor } from './escape.ts';
import { canComplete } from './exits.ts';
import { isDead } from './flags.ts';
import { callsEval, declaresLexically, needsOwnFunction } from './hoisting.ts';
import { rewrite, rewriteStatements } from './rewrite.ts';

/*
 *   post(r) { if (r === null) return; return r > 0; }
 *
 *   __post: { if (__result === null) break __post; if (!(__result > 0)) __fail(…); }
 */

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
  const { tree } = outer.file;
  const standIns = new Map(outer.standIns);
  const binding = parameter && tree.bindingOf(parameter);
  const isRenamed =
    !!binding && !binding.writes.length && binding.declarations.length === 1 && !callsEval(tree, fn);
  if (isRenamed) standIns.set(binding, argument!);
  if (clause.kind === 'post') standIns.set('result', argument!);

  const isClosure = needsOwnFunction(outer.file, fn);
  const context: Context = {
    ...outer,
    standIns,
    copies: true,
    surround: undefined,
    nested: false,
    arrows: (outer.arrows ?? 0) + Number(isClosure),
  };
  const bound =
    parameter && !isRenamed ? [bind(parameter, argument!, isClosure ? 'var' : 'let', context)] : [];
  const escape = escapeFor(fn, context);
  const own = clauseStatements(clause, escape?.context ?? context, judge);
  let statements = [...bound, ...(escape?.around(own.statements) ?? own.statements)];
  if (hold) statements = hold(statements);

  if (isClosure) {
    const closure = {
      ...b.arrow([], [], fn.async),
      expression: false,
      body: {
        ...b.block(statements),
        directives: (fn.body as t.BlockStatement).directives?.map((item) => tree.clone(item)) ?? [],
      },
    };
    statements = [b.statement(fn.async ? b.wait(b.call(closure)) : b.call(closure))];
  } else if (!hold && (bound.length || own.declares) && context.reporter!.mode !== 'observe')
    statements = [b.block(statements)];
  const subject = fn.body.type === 'BlockStatement' ? fn.body : unwrap(fn.body);
  return clause.written.reduce(
    b.commented,
    observed(statements, subject, { ...context, arrows: outer.arrows ?? 0 }),
  );
}

function bind(parameter: t.Node, argument: string, kind: 'var' | 'let', context: Context): t.Statement {
  const pattern = asPattern(rewrite(parameter, context)) as t.LVal;
  // A default value needs a pattern around it.
  if (pattern.type === 'AssignmentPattern')
    return b.declare(kind, [{ type: 'ArrayPattern', elements: [pattern] }, b.array([argument])]);
  return b.declare(kind, [pattern, argument]);
}

function clauseStatements(
  { fn, kind }: Clause,
  context: Context,
  judge: ClauseOptions['judge'],
): { statements: t.Statement[]; declares: boolean } {
  const { tree, uses } = context.file;
  const check = (value: t.Expression, within: Context): t.Statement[] => {
    const use = uses.get(unwrap(value));
    if (judge) return judge(value, within);
    if (isDead(context.file, value)) return [];
    return use?.type === 'assert'
      ? emitAssertion(use, within)
      : emitCondition(value, within, { awaits: fn.async });
  };
  if (fn.body.type !== 'BlockStatement')
    return { statements: check(fn.body, { ...context, onReturn: undefined }), declares: false };

  const { body } = fn.body;
  let label: string | undefined;
  const leave = (): t.Statement => b.breaks((label ??= context.names.take('__' + kind.replace('loop.', ''))));
  const isCheck = (node: t.Node): boolean =>
    (node.type === 'ReturnStatement' && !!node.argument) || uses.get(node)?.type === 'assert';
  // The clause's own `catch` must not see the violation, and its `finally` may still return something else.
  const isPostponed = tree.someOwn(
    body,
    (node) => isCheck(node) && tree.isUnder(node, (outer) => outer.type === 'TryStatement'),
  );
  const reporter = context.reporter!;
  // Apart, because a later `return` takes back a returned condition, but not an `assert`.
  const postponed: { asserted?: string; returned?: string } = {};
  const variableFor = (key: keyof typeof postponed): string =>
    (postponed[key] ??= context.names.take('__failure'));
  const postponing = (keep: (failure: t.Expression) => t.Statement[]): Context => {
    const report: Reporter['report'] = (args, inner) =>
      inner.nested || inner.arrows !== context.arrows
        ? reporter.report(args, inner)
        : b.one(keep(b.array(args)));
    return isPostponed ? { ...context, reporter: { ...reporter, report } } : context;
  };
  // An observed `assert` throws nothing, and the clause goes on.
  const asserting =
    reporter.mode === 'observe'
      ? context
      : postponing((failure) => [b.statement(b.assign(variableFor('asserted'), failure, '??=')), leave()]);

  const onReturn = (node: t.ReturnStatement): t.Statement[] => {
    const isAssertion = !!node.argument && uses.get(unwrap(node.argument))?.type === 'assert';
    // An earlier `return` still stands if this condition throws.
    const own = isPostponed ? context.names.take('__returned') : undefined;
    const within = isAssertion ? asserting : postponing((failure) => [b.set(own!, failure)]);
    const checks = node.argument ? check(node.argument, within) : (judge?.(undefined, within) ?? []);
    return [
      ...(own ? [b.block([b.declare('let', own), ...checks, b.set(variableFor('returned'), own)])] : checks),
      ...(node === body.at(-1) ? [] : [leave()]),
    ];
  };
  let statements = rewriteStatements(body, { ...asserting, onReturn });
  // To get to the end, a `finally` must have cancelled any `return`.
  if (postponed.returned && canComplete(body)) statements.push(b.set(postponed.returned, b.nothing()));
  if (judge && canComplete(body)) statements.push(...judge(undefined, context));
  if (label) statements = [b.labelled(label, b.block(statements))];
  const failures = [postponed.asserted, postponed.returned].filter((name) => name !== undefined);
  if (failures.length)
    statements = [
      b.declare('let', ...failures),
      ...statements,
      ...failures.map((name) => b.ifThen(name, [reporter.report([b.spread(name)], context)])),
    ];
  return { statements, declares: !label && declaresLexically(body) };
}
