import type * as t from '@babel/types';
import { isCall, mayBePromise, unwrap } from '../syntax/nodes.ts';
import * as b from './build.ts';
import { callRuntime, type Context } from './context.ts';
import { isDeadAssertion, liveBranch } from './flags.ts';
import { captureOperands, type Captured } from './operands.ts';
import { rewriteExpression } from './rewrite.ts';

/*
 *   x > 0    →    if (!(x > 0)) __fail("pre | f | src/a.ts:3:21 | x > 0", { x });
 */

type Details = Record<string, b.Value | undefined | false>;

/** The string that runtime/site.ts reads. */
export function site(
  node: t.Node,
  context: Context,
  isTerse = context.file.settings.messages === 'location',
): t.StringLiteral {
  const { source, when } = context.file;
  const { kind, mode, name, flags } = context.reporter!;
  let head: string = kind;
  for (const flag of flags) head += ' ' + flag;
  if (mode === 'observe') head += ' observe';
  if (kind === 'pre' || flags.includes('entry'))
    head += context.nested ? ' nested' : ' inner'.repeat(context.arrows ?? 0);
  if (when) head += ' when';
  const { line, column } = source.positionOf(node);
  const place = `${encode(source.file)}:${line}:${column + 1}`;
  return b.string(
    isTerse ? `${head} |  | ${place} | ` : `${head} | ${encode(name)} | ${place} | ${source.textOf(node)}`,
  );
}

function encode(text: string): string {
  return text.includes('%') || text.includes('|') ? text.replace(/[%|]/g, encodeURIComponent) : text;
}

function valuesOf({ values }: Captured, { file }: Context): t.Expression | undefined {
  if (file.settings.messages !== 'values' || !values.size) return undefined;
  const properties: t.ObjectProperty[] = [];
  values.forEach((variable, text) => properties.push(b.property(text, variable)));
  return b.inline(b.object(properties));
}

function failure(
  node: t.Node,
  values: t.Expression | undefined,
  details: Details,
  context: Context,
): t.Statement {
  const reporter = context.reporter!;
  const extra = b.record(reporter.details ? { ...details, ...reporter.details } : details);
  const args: b.Argument[] = [site(node, context)];
  if (extra.properties.length) args.push(values ?? b.nothing(), b.inline(extra));
  else if (values) args.push(values);
  const statement = reporter.report(args, context);
  // A stack frame points at the callee.
  const call = statement.type === 'ExpressionStatement' && statement.expression;
  if (call && call.type === 'CallExpression') b.at(b.at(call, node).callee, node);
  return b.at(statement, node);
}

/** The `if` that reports `node` when `isBroken`, after the temporaries that it needs. */
export function verdict(
  node: t.Node,
  captured: Captured,
  isBroken: t.Expression,
  details: Details,
  context: Context,
): t.Statement {
  const { traced } = context.reporter!;
  const passed = context.file.settings.trace
    ? [
        b.statement(
          callRuntime(context, 'pass', [
            site(node, context),
            valuesOf(captured, context) ?? b.nothing(),
            ...(traced ? [traced] : []),
          ]),
        ),
      ]
    : undefined;
  return b.at(
    b.ifThen(isBroken, [failure(node, valuesOf(captured, context), details, context)], passed),
    node,
  );
}

export function emitCondition(
  written: t.Expression,
  context: Context,
  { message, awaits }: { message?: t.Expression | undefined; awaits?: boolean } = {},
): t.Statement[] {
  const { settings, uses } = context.file;
  const node = withoutParentheses(written);
  const deciders = decidersOf(node, context);
  // An async clause's own result is awaited, so only a promise that is not that result passes by accident.
  const results = awaits ? decidersOf(node, context, true) : [];
  const decisions = new Set(
    deciders.filter(
      (item) =>
        (isCall(item) || item.type === 'TaggedTemplateExpression') &&
        !uses.has(item) &&
        !results.includes(item),
    ),
  );
  const assertions = new Set(
    deciders.filter((item) => uses.get(item)?.type === 'assert' || isDeadAssertion(context.file, item)),
  );
  const awaited = awaits && isCall(unwrap(node)) && !uses.has(unwrap(node)) ? unwrap(node) : undefined;
  const awaitsWhole = awaits && !awaited && mayBePromise(node);
  if (awaited) decisions.add(awaited);

  const captured = captureOperands(node, context, {
    decisions,
    assertions,
    awaited,
    readWhenFalsy: !decisions.size && !awaitsWhole && !settings.trace,
  });
  // The usual `true` is settled without touching the runtime.
  const promised = awaited
    ? []
    : captured.decided.map((name) =>
        b.and([b.binary(name, '!==', b.boolean(true)), callRuntime(context, 'isPromise', [name])]),
      );
  const isBroken = promised.reduce(
    (left: t.Expression, right) => b.logical(left, '||', right),
    b.not(awaitsWhole ? b.wait(captured.expression) : captured.expression),
  );
  const details = {
    message: message && settings.messages !== 'location' && rewriteExpression(message, context),
    calls: captured.decided.length > 0 && b.array(captured.decided),
  };
  return [
    ...captured.declarations.map((declaration) => b.at(declaration, node)),
    verdict(node, captured, isBroken, details, context),
  ];
}

export function withoutParentheses(node: t.Expression): t.Expression {
  return node.type === 'ParenthesizedExpression' ? withoutParentheses(node.expression) : node;
}

/** The operands whose truth alone settles a condition, or with `lastOnly` those that are its value when true. */
function decidersOf(node: t.Node, context: Context, lastOnly = false): t.Node[] {
  const plain = unwrap(node);
  const live = liveBranch(context.file, plain);
  const within = (...children: t.Node[]): t.Node[] =>
    children.flatMap((child) => decidersOf(child, context, lastOnly));
  if (live) return isDeadAssertion(context.file, plain) ? [plain] : within(live);
  switch (plain.type) {
    case 'LogicalExpression':
      return lastOnly && plain.operator !== '??' ? within(plain.right) : within(plain.left, plain.right);
    case 'ConditionalExpression':
      return within(...(lastOnly ? [] : [plain.test]), plain.consequent, plain.alternate);
    case 'SequenceExpression':
      return within(plain.expressions.at(-1)!);
    default:
      return [plain];
  }
}

/** In `observe` a check may not throw: its error is one more violation. */
export function observed(
  statements: t.Statement[],
  node: t.Node,
  context: Context,
  recover: () => t.Statement[] = () => [],
): t.Statement[] {
  if (context.reporter!.mode !== 'observe' || !statements.length) return statements;
  const thrown = context.names.take('__thrown');
  return [
    b.at(
      b.attempt(statements, [thrown, [...recover(), failure(node, undefined, { thrown }, context)]]),
      node,
    ),
  ];
}
