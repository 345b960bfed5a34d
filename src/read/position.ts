// Where a contract stands: whether a header or a loop's contract is in its place, and how a block can be expanded.
import type * as t from '@babel/types';
import type { FunctionContract, Model, Position } from '../model.ts';
import { isConstructor, isLoop, isUsing, writtenStatements } from '../syntax/nodes.ts';

/** Works out where a block stands, and from that whether it is async and whether it is its function's contract. */
export function placeBlock(model: Model, contract: FunctionContract): void {
  const { tree } = model;
  const { call, host, body } = contract;
  let outer = tree.wrapped(call);
  // Under `async: false` the contract ends when `body` returns, whoever awaits its value afterwards.
  const mayWait = !contract.seesPromise;
  contract.awaited = mayWait && tree.parentOf(outer)!.type === 'AwaitExpression';
  if (contract.awaited) outer = tree.wrapped(tree.parentOf(outer)!);
  const parent = tree.parentOf(outer)!;

  const position = positionIn(model, parent, outer);
  const isReturned =
    mayWait &&
    position === 'return' &&
    !!host?.async &&
    !tree.isUnder(call, (node) => node.type === 'TryStatement');
  contract.async = body!.async || contract.awaited || isReturned;
  // An inline `await` needs a place where the promise would be awaited anyway, with nothing to clean up first.
  const isCleanedUpFirst = isReturned && !contract.awaited && tree.isUnder(call, cleansUp);
  const canAwait = contract.awaited || (isReturned && !(isCleanedUpFirst && body!.async));
  const isCondition = position === 'return' && model.clauses.has(host!);
  // In an async generator a `return` awaits, which the body's own must not do inside its `try`.
  const wouldAwaitEarly =
    position === 'return' &&
    !!host?.async &&
    !!host.generator &&
    tree.someOwn([body!.body], (node) => node.type === 'TryStatement' || cleansUp(node));
  contract.position =
    isCondition || wouldAwaitEarly || (contract.async && !canAwait) ? 'expression' : position;
  contract.defersResult = isCleanedUpFirst && contract.position === 'return';

  const outlivesHost =
    contract.async && !contract.awaited && (position === 'statement' || isConstructor(host));
  if (!host || outlivesHost || (position !== 'return' && position !== 'statement')) return;
  const statements = host.body.type === 'BlockStatement' ? writtenStatements(host.body) : [parent];
  if (statements.length === 1 && statements[0] === parent) model.functions.set(host, contract);
}

function positionIn({ tree }: Model, parent: t.Node, child: t.Node): Position {
  switch (parent.type) {
    case 'ExpressionStatement':
      return 'statement';
    case 'ReturnStatement':
    case 'ArrowFunctionExpression':
      return 'return';
    case 'VariableDeclarator': {
      const declaration = tree.parentOf(parent)!;
      const holder = tree.parentOf(declaration);
      return isLoop(holder) && holder.body !== declaration ? 'expression' : 'value';
    }
    case 'AssignmentExpression': {
      const isPlain = parent.operator === '=' && parent.left.type === 'Identifier' && parent.right === child;
      return isPlain && tree.parentOf(parent)!.type === 'ExpressionStatement' ? 'value' : 'expression';
    }
    default:
      return 'expression';
  }
}

/** Runs user code when a `return` leaves it. */
function cleansUp(node: t.Node): boolean {
  if (node.type === 'ForStatement') return isUsing(node.init);
  return node.type === 'ForOfStatement' || (node.type === 'BlockStatement' && node.body.some(isUsing));
}

/** The block in which the call is a statement, and whether it is the first one. */
export function statementPlace(
  { tree }: Model,
  call: t.Node,
): { block: t.Node; isFirst: boolean } | undefined {
  const statement = tree.parentOf(tree.wrapped(call))!;
  if (statement.type !== 'ExpressionStatement') return undefined;
  const block = tree.parentOf(statement)!;
  return { block, isFirst: block.type === 'BlockStatement' && writtenStatements(block)[0] === statement };
}

/** What stands before a header in its function, or nothing if a header cannot stand here. */
export function preambleOf(model: Model, call: t.Node, host: t.Function): t.Statement[] | undefined {
  if (host.body.type !== 'BlockStatement' || statementPlace(model, call)?.block !== host.body)
    return undefined;
  const statements = host.body.body;
  const header = model.tree.parentOf(model.tree.wrapped(call)) as t.Statement;
  const before = statements.slice(0, statements.indexOf(header));
  const written = writtenStatements({ body: before });
  if (!written.length) return [];
  return written.every((node) => node.type === 'VariableDeclaration' && node.kind === 'const')
    ? before
    : undefined;
}
