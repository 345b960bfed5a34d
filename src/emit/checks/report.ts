/*
 * The failure path of a check: the string that describes it, and the call that reports it.
 *
 *   __fail("pre | f | src/a.ts:3:21 | x > 0", { x }, { message })
 */
import type * as t from '@babel/types';
import { keyName } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { callRuntime, type Context, type Reporter } from '../context.ts';
import { valuesOf, type Captured } from './operands/captured.ts';

type Details = Record<string, b.Value | undefined | false>;

/** Reports by a call of this function, with `first` before the usual arguments. Its twin spares an app the value printer. */
export function reportTo(
  helper: 'fail' | 'failAt' | 'failInLoop',
  ...first: b.Argument[]
): Reporter['report'] {
  return (args, context) => {
    const needsPrinter = context.file.settings.messages === 'values' || hasObjectAsMessage(args[2]);
    return b.statement(callRuntime(context, needsPrinter ? helper : `${helper}Briefly`, [...first, ...args]));
  };
}

/** `assert(ok, new Error(…))`, `assert(ok, { code })` */
function hasObjectAsMessage(details: b.Argument | undefined): boolean {
  if (typeof details !== 'object' || details.type !== 'ObjectExpression') return false;
  return (details.properties as t.ObjectProperty[]).some(
    ({ key, value }) =>
      keyName(key, false) === 'message' && /^(Object|Array|New)Expression$/.test(value.type),
  );
}

/** The string that runtime/violation/site.ts reads. */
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

function valuesIfWanted(captured: Captured, { file }: Context): t.Expression | undefined {
  return file.settings.messages === 'values' ? valuesOf(captured) : undefined;
}

/** The details of this one failure, and then those that the whole clause gives. */
function allDetails(own: Details, { details: shared = {} }: Reporter): t.ObjectExpression {
  const all: Details = Object.assign({}, own);
  for (const key of Object.keys(shared)) {
    const detail = shared[key];
    all[key] = typeof detail === 'function' ? detail() : detail;
  }
  return b.record(all);
}

function failure(
  node: t.Node,
  values: t.Expression | undefined,
  details: Details,
  context: Context,
): t.Statement {
  const reporter = context.reporter!;
  const extra = allDetails(details, reporter);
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
            valuesIfWanted(captured, context) ?? b.nothing(),
            ...(traced ? [traced] : []),
          ]),
        ),
      ]
    : undefined;
  return b.at(
    b.ifThen(isBroken, [failure(node, valuesIfWanted(captured, context), details, context)], passed),
    node,
  );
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
