/*
 * A clause may call the very function that it is about. While it runs, a flag tells that call to skip its checks.
 *
 *   __busy = true; try { …checks… } catch (__error) { __busy = false; throw __error; } __busy = false;
 *
 * `__busy` is a module's `var`: in an import cycle a hoisted function can run before a `let` is initialised.
 */
import type * as t from '@babel/types';
import type { Contract } from '../../model.ts';
import { isAwaiting, isInvocation, isJump, isMember } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { walkLive } from '../constant-flags.ts';
import type { Context } from '../context.ts';
import type { FileState } from '../file-state.ts';

/** Whether this code can reach its own contract again. `old` has its own turn, on entry. */
export function canReenter(file: FileState, root: t.Node, contract: Contract): boolean {
  const kind = contract.type === 'function' && contract.host && 'kind' in contract.host && contract.host.kind;
  const isAccessor = kind === 'get' || kind === 'set';
  let found = false;
  walkLive(file, root, (node) => {
    const use = file.uses.get(node);
    found ||=
      !use &&
      (isInvocation(node) ||
        (isAccessor && (isMember(node) || node.type === 'ObjectPattern' || node.type === 'SpreadElement')));
    if (use && 'call' in use) {
      // `unchanged` runs the getters of whatever it is given.
      found ||=
        use.type === 'unchanged' ||
        (use.type !== 'old' && use.call.arguments.some((argument) => canReenter(file, argument, contract)));
      return false;
    }
    return !found;
  });
  return found;
}

export function holdGuard(guard: string, statements: t.Statement[], context: Context): t.Statement[] {
  if (!statements.length) return [];
  const { tree } = context.file;
  const hold = (): t.Statement => b.set(guard, b.boolean(true));
  const release = (): t.Statement => b.set(guard, b.boolean(false));
  const held = (body: t.Statement[]): t.Statement[] => [hold(), b.attempt(body, undefined, [release()])];
  // Checks that can only throw or end need no `finally`, which V8 runs more slowly.
  if (!tree.someOwn(statements, (node) => isJump(node) || isAwaiting(node)))
    return [hold(), b.attempt(statements, ['__error', [release(), b.throws('__error')]]), release()];
  if (!tree.awaits(statements)) return held(statements);
  // The end of a block with `await using` is an await that cannot be bracketed.
  if (tree.someOwn(statements, (node) => node.type === 'VariableDeclaration' && node.kind === 'await using'))
    return [b.block(statements)];

  // Other calls run during an await, and they must be checked.
  const awaited = context.names.take('__awaited');
  const visit = (written: t.Node): t.Node => {
    const node = tree.mapOwnChildren(written, visit);
    if (node.type === 'AwaitExpression') {
      return b.sequence(
        b.assign(awaited, node.argument),
        b.assign(guard, b.boolean(false)),
        b.assign(awaited, b.wait(awaited)),
        b.assign(guard, b.boolean(true)),
        awaited,
      );
    }
    if (node.type === 'TryStatement') {
      const handler = node.handler && b.startingWith(hold(), node.handler);
      return { ...node, handler, finalizer: node.finalizer && b.startingWith(hold(), node.finalizer) };
    }
    if (node.type === 'ForOfStatement' && node.await) {
      const right = b.sequence(b.assign(awaited, node.right), b.assign(guard, b.boolean(false)), awaited);
      return { ...node, right, body: b.block(held([node.body])) };
    }
    // A loop's label must stay on it, so the guard is taken again after the statement that holds both.
    if (node.type === 'BlockStatement')
      return { ...node, body: node.body.flatMap((item) => (isForAwait(item) ? [item, hold()] : item)) };
    return node;
  };
  return [b.declare('let', awaited), ...held((visit(b.block(statements)) as t.BlockStatement).body)];
}

function isForAwait(node: t.Node): boolean {
  return node.type === 'LabeledStatement'
    ? isForAwait(node.body)
    : node.type === 'ForOfStatement' && node.await;
}
