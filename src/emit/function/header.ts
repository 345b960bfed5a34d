/*
 * A function, and the contract that is its first statement.
 *
 *   function f(x) { contract({ pre, post }); return x + 1; }
 *
 *   function f(x) { pre; const __result = x + 1; post; return __result; }
 */
import type * as t from '@babel/types';
import type { FunctionContract } from '../../model.ts';
import * as b from '../ast/build.ts';
import { keepInSight } from '../ast/hoisting.ts';
import { withoutDirective } from '../ast/keep-meaning.ts';
import { withAnswer } from '../checks/assert-in-every.ts';
import {
  insideFunction,
  rewrite,
  rewriteStatement,
  rewriteStatements,
  type Context,
  type Surround,
} from '../context.ts';
import { withClassVariables } from '../file-state.ts';
import { checksOnExit, entering, isEmpty, type Layer } from '../layer.ts';
import { layAroundBody, type Body } from './around-body.ts';
import { layAroundAsyncGenerator } from './async-generator.ts';
import { checkYields } from './generator-yields.ts';
import { ownLayer } from './own-layer.ts';

/** `surround` adds the layers of the class, for a member of a marked one. */
export function rewriteFunction<F extends t.Function>(fn: F, outer: Context, surround?: Surround): F {
  const context = insideFunction(fn, outer);
  const copy = outer.file.tree.mapChildren(fn, (child, _inList, key) => {
    if (key !== 'body') return rewrite(child, key === 'params' ? context : outer);
    const statements = withoutDirective(withAnswer(fn, bodyOf(fn, context, surround), context));
    if (child.type !== 'BlockStatement') return b.at(b.arrow([], statements).body, child);
    return {
      ...child,
      body: statements,
      directives: child.directives?.map((item) => rewrite(item, context) as t.Directive) ?? [],
    };
  });
  if (copy.type === 'ArrowFunctionExpression') copy.expression = copy.body.type !== 'BlockStatement';
  return copy;
}

/** A function's statements, inside its header's checks and those of its class. */
export function bodyOf(fn: t.Function, context: Context, surround?: Surround): t.Statement[] {
  const contract = context.file.functions.get(fn);
  // A block that is all of its function adds the class's checks when it expands.
  if (contract?.body)
    return writtenBody(fn, undefined, surround === context.surround ? context : { ...context, surround });

  const own = ownLayer(contract, context);
  const layers = surround?.(own, context) ?? [own];
  const preamble = contract ? rewriteStatements(contract.preamble, context) : [];
  if (!checksOnExit(layers))
    return [
      ...preamble,
      ...withHeaderComments(withEntryChecks(fn, contract, layers, context), contract, context),
    ];

  // Taken before the body is rewritten, so that the outermost result is the one called `__result`.
  const result = context.names.take('__result');
  const written = writtenBody(fn, contract, context);
  const [before, statements] = preamble.length
    ? keepInSight(context.file.tree, preamble, written)
    : [[], written];
  const async = !!fn.async;
  const body = { fn, result, statements, async, resolvesResult: async, canFlatten: true, isValueUsed: true };
  return [...before, ...withHeaderComments(withAllChecks(layers, body, context), contract, context)];
}

/** What follows the header, if there is one. */
function writtenBody(fn: t.Function, header: FunctionContract | undefined, context: Context): t.Statement[] {
  const { file } = context;
  if (fn.body.type !== 'BlockStatement') {
    const returned = rewriteStatement(b.at(b.returns(fn.body), fn.body), context, true);
    return withClassVariables(file, fn.body, returned);
  }
  if (!header) return rewriteStatements(fn.body.body, context);
  const own = statementOf(header, context);
  return rewriteStatements(
    fn.body.body.filter((node) => node !== own && !header.preamble.includes(node)),
    context,
  );
}

function statementOf(header: FunctionContract, { file: { tree } }: Context): t.Node {
  return tree.parentOf(tree.wrapped(header.call))!;
}

function withHeaderComments(
  statements: t.Statement[],
  header: FunctionContract | undefined,
  context: Context,
): t.Statement[] {
  return header
    ? b.commented(statements, { leadingComments: statementOf(header, context).leadingComments ?? null })
    : statements;
}

/** With nothing to check on exit, the body stays as it is. */
function withEntryChecks(
  fn: t.Function,
  header: FunctionContract | undefined,
  layers: Layer[],
  context: Context,
): t.Statement[] {
  if (isEmpty(layers)) return writtenBody(fn, header, context);
  const entry = entering(layers);
  const { setUp, statements } = checkYields(layers, writtenBody(fn, header, context), fn, context);
  return [...entry, ...setUp, ...statements];
}

function withAllChecks(layers: Layer[], body: Body, context: Context): t.Statement[] {
  const { fn } = body;
  if (fn.async && fn.generator) return layAroundAsyncGenerator(layers, body, context);
  const { statements, result } = layAroundBody(layers, body, context);
  const end = fn.body.loc ? ({ loc: { ...fn.body.loc, start: fn.body.loc.end } } as t.Node) : fn;
  return result ? [...statements, b.uncounted(b.at(b.returns(result), end))] : statements;
}
