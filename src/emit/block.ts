import type * as t from '@babel/types';
import type { FunctionContract } from '../model.ts';
import { isUsing, unwrap } from '../syntax/nodes.ts';
import type { Tree } from '../syntax/tree.ts';
import { enclosureFor, type Enclosure } from './block-scope.ts';
import * as b from './build.ts';
import { insideArrow, type Context } from './context.ts';
import { canComplete, finalReturn, lastToRun, returnsIn } from './exits.ts';
import { expand } from './expand.ts';
import { bodyOf, within } from './function.ts';
import { fitForBlock } from './hoisting.ts';
import { checksOnExit, entering, isEmpty, ownLayer } from './layers.ts';
import { inPlaceOf } from './value.ts';

/*
 *   const y = contract({ pre, body: () => x + 1, post });    →    pre; const __result = x + 1; post; const y = __result;
 */

export interface ExpandedBlock {
  statements: t.Statement[];
  /** What stands where the call stood, unless that is `undefined`. */
  value?: t.Expression | undefined;
  /** The statements do the returning themselves. */
  returns?: boolean;
  /** No check was added. */
  isOff?: boolean;
  /** The statements surely await, so that an `await` of nothing adds nothing. */
  hasAwaited?: boolean;
}

function calledInPlace(
  fn: t.Function,
  statements: t.Statement[],
  async: boolean,
  context: Context,
): t.Expression {
  const directives =
    fn.body.type === 'BlockStatement'
      ? (fn.body.directives ?? []).map((item) => context.file.tree.clone(item))
      : [];
  const arrow = b.arrow([], statements, async);
  return b.at(
    b.call(
      directives.length
        ? { ...arrow, expression: false, body: { ...b.block(statements), directives } }
        : arrow,
    ),
    fn,
  );
}

/** The checks and the body, as statements for the function that the block is in, or for an arrow of its own. */
export function expandBlock(contract: FunctionContract, outer: Context, isInline: boolean): ExpandedBlock {
  const { file } = outer;
  const { tree } = file;
  const fn = contract.body!;
  const surround = file.functions.get(contract.host!) === contract ? outer.surround : undefined;
  const context = outer.surround ? { ...outer, surround: undefined } : outer;
  const own = ownLayer(contract, context);
  const layers = surround?.(own, context) ?? [own];
  const result = checksOnExit(layers) ? context.names.take('__result') : undefined;

  let statements = bodyOf(fn, within(fn, context));
  const written = tree.parentOf(fn)!.type === 'ObjectProperty' ? tree.parentOf(fn)! : fn;
  let enclosure = enclosureFor(file, contract, statements, isInline);
  const isReturned = !isInline || (contract.position === 'return' && !contract.awaited);
  const isValueUsed = contract.position !== 'statement';
  // With checks off no temporary may remain, so a body that would need one stays the function that it was.
  if (
    enclosure === 'function' ||
    (isEmpty(layers) && !isReturned && needsTemporary(tree, statements, enclosure, isValueUsed))
  ) {
    statements = [b.returns(calledInPlace(fn, statements, !!fn.async, context))];
    enclosure = 'nothing';
  }
  b.commented(statements, written);

  const hasAwaited = contract.awaited && surelyAwaits(statements, context);
  const last = !result && !isReturned && enclosure === 'nothing' ? finalReturn(tree, statements) : undefined;
  const endsInReturn = !!last && last === statements.at(-1);
  if (!result && (endsInReturn || isReturned || !returnsIn(tree, statements).length)) {
    const entry = entering(layers);
    if (endsInReturn)
      return {
        statements: [...entry, ...statements.slice(0, -1)],
        value: last.argument ? withComments(last.argument, last) : undefined,
        hasAwaited,
      };
    const isLast = isReturned && (!isInline || endsFunction(contract, context));
    const needsBlock = enclosure === 'block' || (statements.some(isUsing) && !isLast);
    const ending = isReturned && !isLast && canComplete(statements) ? [b.returns()] : [];
    return {
      statements: [
        ...entry,
        ...(needsBlock
          ? [b.block(fitForBlock(tree, statements, fn))]
          : fitHere(statements, contract, isInline, context)),
        ...ending,
      ],
      returns: isReturned,
      isOff: isEmpty(layers),
      hasAwaited,
    };
  }

  const body = {
    fn,
    statements: fitHere(statements, contract, isInline, context),
    result: result ?? context.names.take('__result'),
    async: contract.async,
    defersResult: contract.defersResult,
    canFlatten: enclosure === 'nothing',
    isValueUsed,
  };
  const expansion = expand(layers, body, context);
  return {
    statements: expansion.statements,
    value: expansion.result ? b.id(expansion.result) : undefined,
    hasAwaited,
  };
}

function needsTemporary(
  tree: Tree,
  statements: t.Statement[],
  enclosure: Enclosure,
  isValueUsed: boolean,
): boolean {
  const isOpen = enclosure === 'nothing' && !statements.some(isUsing);
  if (!returnsIn(tree, statements).length) return isValueUsed && !isOpen;
  return !isOpen || finalReturn(tree, statements) !== statements.at(-1);
}

/** The statement that holds the block may itself stand in a block, or end up in one. */
function fitHere(
  statements: t.Statement[],
  { body }: FunctionContract,
  isInline: boolean,
  { file }: Context,
): t.Statement[] {
  return isInline ? fitForBlock(file.tree, statements, body!) : statements;
}

function withComments(value: t.Expression, statement: t.Statement): t.Expression {
  return statement.leadingComments
    ? { ...value, leadingComments: [...statement.leadingComments, ...(value.leadingComments ?? [])] }
    : value;
}

function endsFunction({ call, host }: FunctionContract, { file }: Context): boolean {
  return (
    host!.body.type !== 'BlockStatement' ||
    lastToRun(host!.body.body) === file.tree.closest(call, (node) => node.type === 'ReturnStatement')
  );
}

function surelyAwaits(statements: t.Statement[], { file }: Context): boolean {
  const isAwait = (node: t.Node | null | undefined): boolean =>
    !!node && unwrap(node).type === 'AwaitExpression';
  const index = statements.findIndex((node) =>
    node.type === 'VariableDeclaration'
      ? node.declarations.some(({ init }) => isAwait(init))
      : isAwait(
          node.type === 'ExpressionStatement'
            ? node.expression
            : node.type === 'ReturnStatement'
              ? node.argument
              : undefined,
        ),
  );
  return index >= 0 && !returnsIn(file.tree, statements.slice(0, index)).length;
}

/** A block anywhere in an expression: an arrow called in place, unless nothing is left but the body's value. */
export function blockAsValue(contract: FunctionContract, outer: Context): t.Expression {
  const names = outer.reporter || outer.surround ? outer.names : outer.file.names.localsFor(contract.call);
  const { statements, value, returns, isOff } = expandBlock(
    contract,
    { ...insideArrow(outer), names },
    false,
  );
  const all = returns || !value ? statements : [...statements, b.returns(value)];
  const [only] = all;
  const isAsync = isOff ? !!contract.body!.async : contract.async;
  const isPlain =
    all.length === 1 && only?.type === 'ReturnStatement' && !!only.argument && (!isAsync || contract.awaited);
  return isPlain
    ? inPlaceOf(contract.call, withComments(only.argument!, only), outer)
    : b.at(b.call(b.arrow([], all, isAsync)), contract.call);
}
