import type * as t from '@babel/types';
import { isPartOfContract, type FunctionContract } from '../model.ts';
import * as b from './build.ts';
import type { Context, Surround } from './context.ts';
import { withAnswer } from './every.ts';
import { expand } from './expand.ts';
import { checksOnExit, entering, isEmpty, ownLayer } from './layers.ts';
import { rewrite, rewriteStatement, rewriteStatements, withAnchored } from './rewrite.ts';
import { withoutDirective } from './value.ts';
import { checkYields } from './yields.ts';

/** The context for the inside of a function, a field's initialiser or a static block. */
export function within(node: t.Node, outer: Context): Context {
  const { file, reporter } = outer;
  let { standIns } = outer;
  const isShared = isPartOfContract(file, node);
  if (standIns?.has('arguments') && !isShared && node.type !== 'ArrowFunctionExpression') {
    standIns = new Map([...standIns].filter(([key]) => key !== 'arguments' && key !== 'this'));
  }
  // A function in a clause can mention the clause's generated variables, so it must not shadow them.
  const names = isShared || reporter ? outer.names : file.names.localsFor(node);
  return {
    ...outer,
    names,
    standIns,
    onReturn: undefined,
    surround: undefined,
    nested: !!reporter,
    arrows: isShared ? (outer.arrows ?? 0) : 0,
  };
}

export function rewriteFunction<F extends t.Function>(fn: F, outer: Context, surround?: Surround): F {
  const context = within(fn, outer);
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
      : withAnchored(fn.body, rewriteStatement(b.at(b.returns(fn.body), fn.body), inner, true), inner);
  if (contract?.body) return written(surround === context.surround ? context : { ...context, surround });

  const statements = checked(fn, header, written, context, surround);
  return headerStatement
    ? b.commented(statements, { ...headerStatement, trailingComments: null })
    : statements;
}

function checked(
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
  const expansion = expand(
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
