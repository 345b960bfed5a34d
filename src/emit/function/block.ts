/*
 * A contract with a `body`, as statements and the value that they leave.
 *
 *   const y = contract({ pre, body: () => x + 1, post });    →    pre; const __result = x + 1; post; const y = __result;
 */
import type * as t from '@babel/types';
import type { FunctionContract } from '../../model.ts';
import { isUsing, unwrap } from '../../syntax/nodes.ts';
import type { Tree } from '../../syntax/tree.ts';
import * as b from '../ast/build.ts';
import { fitForBlock } from '../ast/hoisting.ts';
import { inPlaceOf } from '../ast/keep-meaning.ts';
import { canComplete, finalReturn, lastToRun, returnsIn } from '../ast/returns.ts';
import { insideArrow, insideFunction, type Context } from '../context.ts';
import { checksOnExit, entering, isEmpty, type Layer } from '../layer.ts';
import { layAroundBody } from './around-body.ts';
import { enclosureFor, type Enclosure } from './block-scope.ts';
import { bodyOf } from './header.ts';
import { ownLayer } from './own-layer.ts';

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

/** A block's `body`, rewritten, and what its place asks of it. */
interface PlacedBody {
  statements: t.Statement[];
  enclosure: Enclosure;
  /** It expands among the statements of the function that it is in, and not in an arrow of its own. */
  isInline: boolean;
  /** The body's own `return`s already do what the block's place does with its value. */
  isReturned: boolean;
}

/** The checks and the body, as statements for the function that the block is in, or for an arrow of its own. */
export function expandBlock(contract: FunctionContract, outer: Context, isInline: boolean): ExpandedBlock {
  const surround = outer.file.functions.get(contract.host!) === contract ? outer.surround : undefined;
  const context = outer.surround ? { ...outer, surround: undefined } : outer;
  const own = ownLayer(contract, context);
  const layers = surround?.(own, context) ?? [own];
  const result = checksOnExit(layers) ? context.names.take('__result') : undefined;

  const placed = placeBody(contract, isInline, isEmpty(layers), context);
  const hasAwaited = contract.awaited && surelyAwaits(placed.statements, context);
  const simple = result ? undefined : withoutResultVariable(contract, placed, layers, context);
  if (simple) return { ...simple, hasAwaited };

  const body = {
    fn: contract.body!,
    statements: fitHere(placed.statements, contract, isInline, context),
    result: result ?? context.names.take('__result'),
    async: contract.async,
    defersResult: contract.defersResult,
    resolvesResult: !!contract.body!.async && !contract.awaited,
    canFlatten: placed.enclosure === 'nothing',
    isValueUsed: contract.position !== 'statement',
  };
  const expansion = layAroundBody(layers, body, context);
  return {
    statements: expansion.statements,
    value: expansion.result ? b.id(expansion.result) : undefined,
    hasAwaited,
  };
}

function placeBody(
  contract: FunctionContract,
  isInline: boolean,
  isOff: boolean,
  context: Context,
): PlacedBody {
  const { tree } = context.file;
  const fn = contract.body!;
  const written = tree.parentOf(fn)!.type === 'ObjectProperty' ? tree.parentOf(fn)! : fn;
  const statements = bodyOf(fn, insideFunction(fn, context));
  const enclosure = enclosureFor(context.file, contract, statements, isInline);
  const isReturned = !isInline || (contract.position === 'return' && !contract.awaited);
  // With checks off no temporary may remain, so a body that would need one stays the function that it was.
  const staysFunction =
    enclosure === 'function' ||
    (isOff && !isReturned && needsTemporary(tree, statements, enclosure, contract.position !== 'statement'));
  const kept = staysFunction ? [b.returns(calledInPlace(fn, statements, !!fn.async, context))] : statements;
  return {
    statements: b.commented(kept, written),
    enclosure: staysFunction ? 'nothing' : enclosure,
    isInline,
    isReturned,
  };
}

/** With no exit check, most bodies can follow the entry checks as they are. Gives nothing for the others. */
function withoutResultVariable(
  contract: FunctionContract,
  { statements, enclosure, isInline, isReturned }: PlacedBody,
  layers: Layer[],
  context: Context,
): ExpandedBlock | undefined {
  const { tree } = context.file;
  const last = !isReturned && enclosure === 'nothing' ? finalReturn(tree, statements) : undefined;
  if (last && last === statements.at(-1)) {
    const value = last.argument ? withComments(last.argument, last) : undefined;
    return { statements: [...entering(layers), ...statements.slice(0, -1)], value };
  }
  if (!isReturned && returnsIn(tree, statements).length) return undefined;

  const entry = entering(layers);
  const isLast = isReturned && (!isInline || endsFunction(contract, context));
  const needsBlock = enclosure === 'block' || (statements.some(isUsing) && !isLast);
  const body = needsBlock
    ? [b.block(fitForBlock(tree, statements, contract.body!))]
    : fitHere(statements, contract, isInline, context);
  const ending = isReturned && !isLast && canComplete(statements) ? [b.returns()] : [];
  return { statements: [...entry, ...body, ...ending], returns: isReturned, isOff: isEmpty(layers) };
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
    ? inPlaceOf(contract.call, withComments(only.argument!, only), outer.file.tree)
    : b.at(b.call(b.arrow([], all, isAsync)), contract.call);
}
