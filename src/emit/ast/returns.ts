/*
 * Finds a body's `return`s, and redirects them so that other code can follow the body.
 *
 *   if (a) return 1; f(); return 2;    →    __body: { if (a) { __result = 1; break __body; } f(); __result = 2; }
 *
 * A `break` leaves through every `finally` and `using`, and closes every iterator, just as the `return` did.
 */
import type * as t from '@babel/types';
import { isStatement, isUsing } from '../../syntax/nodes.ts';
import type { Tree } from '../../syntax/tree.ts';
import * as b from './build.ts';
import { unnamed } from './keep-meaning.ts';
import type { Names } from './names.ts';

/** Visits the statements of one function, and not its expressions, which can hold no `return` of its own. */
export function eachStatement(tree: Tree, statements: t.Node[], visit: (node: t.Node) => void): void {
  tree.walkOwn(statements, (node) => holdsStatements(node) && (visit(node), true));
}

export function holdsStatements(node: t.Node): boolean {
  return isStatement(node) || node.type === 'SwitchCase' || node.type === 'CatchClause';
}

export function returnsIn(tree: Tree, statements: t.Node[]): t.ReturnStatement[] {
  const found: t.ReturnStatement[] = [];
  eachStatement(tree, statements, (node) => node.type === 'ReturnStatement' && found.push(node));
  return found;
}

export function replaceReturns(
  tree: Tree,
  statements: t.Statement[],
  replace: (node: t.ReturnStatement) => t.Statement,
): t.Statement[] {
  const visit = (node: t.Node): t.Node =>
    node.type === 'ReturnStatement'
      ? replace(node)
      : holdsStatements(node)
        ? tree.mapOwnChildren(node, visit)
        : node;
  return statements.map(visit) as t.Statement[];
}

/** The statement that runs last. Function declarations after it are hoisted, and do nothing there. */
export function lastToRun(statements: t.Statement[]): t.Statement | undefined {
  return statements.findLast(
    (node) => !/^(FunctionDeclaration|TSDeclareFunction|EmptyStatement)$/.test(node.type),
  );
}

/** False only if control surely never runs off the end. */
export function canComplete(statements: t.Statement[]): boolean {
  const last = lastToRun(statements);
  switch (last?.type) {
    case 'ReturnStatement':
    case 'ThrowStatement':
      return false;
    case 'BlockStatement':
      return canComplete(last.body);
    case 'IfStatement':
      return !last.alternate || canComplete([last.consequent]) || canComplete([last.alternate]);
    case 'TryStatement':
      return canComplete(last.block.body) || (!!last.handler && canComplete(last.handler.body.body));
    default:
      return true;
  }
}

/** The body's only `return`, if that is its last statement and nothing is disposed after it. */
export function finalReturn(tree: Tree, body: t.Statement[]): t.ReturnStatement | undefined {
  const last = lastToRun(body);
  return last?.type === 'ReturnStatement' && !body.some(isUsing) && returnsIn(tree, body).length === 1
    ? last
    : undefined;
}

export interface Redirected {
  statements: t.Statement[];
  label: string | undefined;
}

/** Makes each `return` store its value, if there is a `result` to store it in, and leave the body. */
export function redirectReturns(
  body: t.Statement[],
  result: string | undefined,
  tree: Tree,
  names: Names,
): Redirected {
  let label: string | undefined;
  const statements = storeReturns(body, result, tree, names, (node, value, isLast) => {
    const store = value ? [result ? b.set(result, unnamed(value)) : b.statement(value)] : [];
    const jump = isLast ? [] : [b.breaks((label ??= names.take('__body')))];
    return b.commented(
      [...store, ...jump].map((statement, index) => (index ? statement : b.at(statement, node))),
      node,
    );
  });
  return { statements, label };
}

/** Leaves each `return` a `return`, of the expression that `store` makes to put its value in `result`. */
export function keepReturns(
  body: t.Statement[],
  result: string,
  store: (value: t.Expression) => t.Expression,
  tree: Tree,
  names: Names,
): t.Statement[] {
  return storeReturns(body, result, tree, names, (node, value) => {
    if (node.argument) return [{ ...node, argument: store(node.argument) }];
    return value ? [b.set(result, value), node] : [node];
  });
}

/** `value` is what must be stored, if anything. `isLast` says that nothing of the body would run after this place. */
type ReplaceReturn = (
  node: t.ReturnStatement,
  value: t.Expression | undefined,
  isLast: boolean,
) => t.Statement[];

/** A `finally`, an iterator or a disposal can cancel a `return` that has stored its value. This undoes the store then. */
function storeReturns(
  body: t.Statement[],
  result: string | undefined,
  tree: Tree,
  names: Names,
  replace: ReplaceReturn,
): t.Statement[] {
  const isCancellable = (statements: t.Node[]): boolean => !!result && returnsFromTry(tree, statements);
  const mayGoStale = isCancellable(body) && tree.someOwn(body, runsOnReturn);
  const resetsAtEnd = mayGoStale && canComplete(body);

  function withResultSaved(node: t.TryStatement): t.TryStatement {
    if (!node.finalizer || !isCancellable([node.finalizer])) return node;
    const saved = names.take('__saved');
    const restoring = [b.declare('const', [saved, result!]), node.finalizer, b.set(result!, saved)];
    return { ...node, finalizer: b.block(restoring) };
  }

  function visit(written: t.Node, isLast: boolean): t.Node[] {
    if (written.type === 'ReturnStatement')
      return replace(written, written.argument ?? (mayGoStale ? b.nothing() : undefined), isLast);
    if (!holdsStatements(written)) return [written];
    const node = written.type === 'TryStatement' ? withResultSaved(written) : written;
    const last = node.type === 'BlockStatement' && lastToRun(node.body);
    const endsNode = (child: t.Node): boolean =>
      node.type === 'TryStatement'
        ? child !== node.finalizer
        : child === last || node.type === 'IfStatement' || node.type === 'CatchClause';
    const replaceChild = (child: t.Node, inList: boolean): t.Node | t.Node[] => {
      const replaced = visit(child, isLast && endsNode(child));
      if (inList) return replaced;
      return child.type === 'ReturnStatement' ? b.one(replaced as t.Statement[]) : replaced[0]!;
    };
    return [tree.mapOwnChildren(node, replaceChild)];
  }

  const [{ body: statements }] = visit(b.block(body), !resetsAtEnd) as [t.BlockStatement];
  return resetsAtEnd ? [...statements, b.set(result!, b.nothing())] : statements;
}

function runsOnReturn(node: t.Node): boolean {
  return (
    (node.type === 'TryStatement' && !!node.finalizer) || node.type === 'ForOfStatement' || isUsing(node)
  );
}

function returnsFromTry(tree: Tree, statements: t.Node[]): boolean {
  let found = false;
  tree.walkOwn(statements, (node) => {
    if (node.type === 'TryStatement') found ||= returnsIn(tree, [node]).length > 0;
    return node.type !== 'TryStatement' && holdsStatements(node);
  });
  return found;
}
