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
import { checksOnExit, entering, isEmpty } from '../layer.ts';
import { layAroundBody } from './around-body.ts';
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
  const { tree, functions } = context.file;
  const contract = functions.get(fn);
  const header = contract?.body ? undefined : contract;
  const headerStatement = header && tree.parentOf(tree.wrapped(header.call));
  const written = (inner: Context): t.Statement[] =>
    fn.body.type === 'BlockStatement'
      ? rewriteStatements(
          headerStatement ? fn.body.body.filter((node) => node !== headerStatement) : fn.body.body,
          inner,
        )
      : withClassVariables(
          inner.file,
          fn.body,
          rewriteStatement(b.at(b.returns(fn.body), fn.body), inner, true),
        );
  if (contract?.body) return written(surround === context.surround ? context : { ...context, surround });

  const statements = withChecks(fn, header, written, context, surround);
  return headerStatement
    ? b.commented(statements, { ...headerStatement, trailingComments: null })
    : statements;
}

/** `written` gives the body, and is called late, so that the names of the checks come first. */
function withChecks(
  fn: t.Function,
  header: FunctionContract | undefined,
  written: (context: Context) => t.Statement[],
  context: Context,
  surround?: Surround,
): t.Statement[] {
  const own = ownLayer(header, context);
  const layers = surround?.(own, context) ?? [own];
  if (isEmpty(layers)) return written(context);
  if (!checksOnExit(layers)) {
    const entry = entering(layers);
    const { setUp, statements } = checkYields(layers, written(context), fn, context);
    return [...entry, ...setUp, ...statements];
  }
  const result = context.names.take('__result');
  const expansion = layAroundBody(
    layers,
    { fn, result, statements: written(context), async: !!fn.async, canFlatten: true, isValueUsed: true },
    context,
  );
  const end = fn.body.loc ? ({ loc: { ...fn.body.loc, start: fn.body.loc.end } } as t.Node) : fn;
  return [
    ...expansion.statements,
    ...(expansion.result ? [b.uncounted(b.at(b.returns(expansion.result), end))] : []),
  ];
}
