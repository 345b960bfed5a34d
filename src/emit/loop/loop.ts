/*
 * A loop with a contract.
 *
 *   for (let i = 0; test; i++) { contract.loop(…); body }
 *
 *   for (let i = 0; ; i++) {
 *     if (!__iteration) { pre; old; }
 *     invariant;
 *     __cycle: if (test) { __iteration++; variant; body; continue; }
 *     post;
 *     break;
 *   }
 *
 * The loop stays the same loop, so its labels and per-iteration bindings keep their meaning. A clause moves inside
 * only if it needs the variables of the head.
 */
import type * as t from '@babel/types';
import type { LoopContract } from '../../model.ts';
import { isForEach, isFunction, isUsing, unwrap } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { declaresLexically } from '../ast/hoisting.ts';
import { redirectJumps } from '../ast/loop-jumps.ts';
import { ContractChecks } from '../checks/contract-checks.ts';
import { reportTo } from '../checks/report.ts';
import { underWhen } from '../checks/when.ts';
import { rewrite, rewriteStatements, type Context } from '../context.ts';
import { variantChecks } from './variant.ts';

interface Parts {
  /** `pre` and `old`. */
  opening: t.Statement[];
  invariant(): t.Statement[];
  /** Counts the cycle, and checks the variant. */
  starting: t.Statement[];
  post: t.Statement[];
  iteration: string;
}

interface Placed {
  before: t.Statement[];
  loop: t.Statement;
  after: t.Statement[];
}

export function emitLoop(contract: LoopContract, context: Context): t.Statement[] {
  const { tree } = context.file;
  const written = contract.loop;
  const isOwnStatement = (node: t.Statement): boolean =>
    node.type === 'ExpressionStatement' && unwrap(node.expression) === contract.call;
  const statements = written.body.type === 'BlockStatement' ? written.body.body : [written.body];
  const body = b.at(
    b.block(
      rewriteStatements(
        statements.filter((node) => !isOwnStatement(node)),
        context,
      ),
    ),
    written.body,
  );
  const loop = tree.mapChildren(written, (child, _inList, key) =>
    key === 'body' ? body : rewrite(child, context),
  );
  const label = (statement: t.Statement): t.Statement =>
    contract.labels.reduceRight((inner, name) => b.labelled(name, inner), statement);

  const iteration = context.names.take('__iteration');
  const runner = tree.runnerOf(contract.call);
  const checks = new ContractChecks(contract, context, {
    suspends: runner.type === 'Program' || (isFunction(runner) && !!(runner.async || runner.generator)),
    report: reportTo('failInLoop', iteration),
    traced: iteration,
  });
  if (!checks.clauses.length) return [label(loop)];

  const olds = checks.oldsInParts(hasOwnVariables(loop));
  const variant = variantChecks(checks, context);
  const count = b.statement({
    type: 'UpdateExpression',
    operator: '++',
    prefix: false,
    argument: b.id(iteration),
  });
  const parts: Parts = {
    opening: [...checks.run('loop.pre'), ...olds.statements],
    invariant: () => checks.run('loop.invariant'),
    // A do…while tells its first cycle by the count, checked or not.
    starting: [
      ...(loop.type === 'DoWhileStatement' ? [count] : underWhen(context, [count])),
      ...variant.statements,
    ],
    post: checks.run('loop.post'),
    iteration,
  };
  const placed = isForEach(loop)
    ? placeInForEach(loop, parts, contract, context)
    : placeInTested(loop, parts, contract, context);
  const state = [
    ...checks.start(),
    b.declare('let', [iteration, b.number(0)], ...variant.variables),
    ...olds.declarations,
  ];
  const all = b.commented([...state, ...placed.before, label(placed.loop), ...placed.after], {
    leadingComments: statements.find(isOwnStatement)?.leadingComments ?? null,
  });
  return runner.type === 'Program' ? [b.block(all)] : all;
}

function hasOwnVariables(loop: t.Loop): boolean {
  return (
    loop.type === 'ForStatement' && loop.init?.type === 'VariableDeclaration' && loop.init.kind !== 'var'
  );
}

/** The body, where generated statements follow it or mention what it might shadow. */
function enclosed(body: t.Statement): t.Statement[] {
  const statements = (body as t.BlockStatement).body;
  return declaresLexically(statements) ? [body] : statements;
}

/** A body that other statements can follow: a `continue` leads to them, and they do not see its variables. */
function endingInPlace(written: t.Statement, labels: string[], { file, names }: Context): t.Statement[] {
  const { body, label } = redirectJumps(written, 'ContinueStatement', labels, file.tree, names);
  return label ? [b.labelled(label, body)] : enclosed(body);
}

function placeInForEach(
  loop: t.ForXStatement,
  parts: Parts,
  { labels }: LoopContract,
  context: Context,
): Placed {
  const before = [...parts.opening, ...parts.invariant()];
  const closing = parts.invariant();
  const body = closing.length
    ? endingInPlace(loop.body, labels, context)
    : (loop.body as t.BlockStatement).body;
  const cycle = [...parts.starting, ...body];
  if (!closing.length || !isUsing(loop.left))
    return { before, loop: { ...loop, body: b.block([...cycle, ...closing]) }, after: parts.post };

  // The cycle's resource is disposed as part of the cycle, so before the invariant.
  const item = context.names.take('__item');
  const resource = { ...loop.left, declarations: [{ ...loop.left.declarations[0]!, init: b.id(item) }] };
  const disposing = b.block([b.block([resource, b.block(cycle)]), ...closing]);
  return { before, loop: { ...loop, left: b.declare('const', item), body: disposing }, after: parts.post };
}

/**
 * A `for`, `while` or `do`. Checks that need the variables of its head go inside it, and the others around it. If any must
 * run before each test, the test moves into the body: `for (…; ; …) { invariant; if (!test) break; … }`.
 */
function placeInTested(
  loop: t.ForStatement | t.While,
  parts: Parts,
  { labels }: LoopContract,
  context: Context,
): Placed {
  const { opening, starting, post, iteration } = parts;
  const isInside = hasOwnVariables(loop);
  const init = loop.type === 'ForStatement' && !isInside && opening.length ? loop.init : undefined;
  const before = [
    ...(init ? [init.type === 'VariableDeclaration' ? init : b.statement(init)] : []),
    ...(isInside ? [] : opening),
  ];
  const rest = init ? { ...loop, init: null } : loop;
  const after = isInside ? [] : post;

  const head = [
    ...(isInside && opening.length ? [b.ifThen(b.not(iteration), opening)] : []),
    ...parts.invariant(),
  ];
  const hasPostInside = isInside && post.length > 0;
  if (!head.length && !hasPostInside)
    return {
      before,
      loop: { ...rest, body: b.block([...starting, ...(loop.body as t.BlockStatement).body]) },
      after,
    };

  const test = loop.type === 'DoWhileStatement' ? b.logical(b.not(iteration), '||', loop.test) : loop.test;
  const cycle = hasPostInside
    ? cycleThenPost(test, loop.body, parts, labels, context)
    : [...(test ? [b.ifThen(b.not(test), [b.breaks()])] : []), ...starting, ...enclosed(loop.body)];

  const kept = rest.type === 'ForStatement' ? rest : { init: null, update: null };
  const untested: t.ForStatement = {
    type: 'ForStatement',
    init: kept.init ?? null,
    test: null,
    update: kept.update ?? null,
    body: b.block([...head, ...cycle]),
  };
  return { before, loop: b.at(untested, loop), after };
}

/** `__cycle: if (test) { body; continue; } post; break;`, so that the loop's own `break` leads to `post` too. */
function cycleThenPost(
  test: t.Expression | null | undefined,
  written: t.Statement,
  { starting, post }: Parts,
  labels: string[],
  context: Context,
): t.Statement[] {
  const { body, label } = redirectJumps(written, 'BreakStatement', labels, context.file.tree, context.names);
  const run = [
    ...starting,
    ...(body as t.BlockStatement).body,
    { type: 'ContinueStatement', label: null } as t.Statement,
  ];
  const tested = test ? b.ifThen(test, run) : b.block(run);
  return [label ? b.labelled(label, tested) : tested, ...post, b.breaks()];
}
