/*
 * The one walk that emits, and the only file that knows every construct. It hands each macro to its own file.
 *
 * It goes only where a macro is, and gives new nodes along that way, so the model's nodes stay as they were written
 * and a clause can be emitted again.
 */
import type * as t from '@babel/types';
import type { Use } from '../model.ts';
import { isClass, isField, isFunction, isLoop, isStatement } from '../syntax/nodes.ts';
import * as b from './ast/build.ts';
import { inPlaceOf } from './ast/keep-meaning.ts';
import { answersEvery } from './checks/assert-in-every.ts';
import { assertionAsValue } from './checks/assert.ts';
import { assertionAsTrue } from './checks/condition.ts';
import { compareWithSnapshot } from './checks/unchanged.ts';
import { emitBatch } from './class/batch.ts';
import { rewriteClass } from './class/class.ts';
import { emitInterface } from './class/method-entry.ts';
import { constantOf, isDeadAssertion, liveBranch } from './constant-flags.ts';
import { insideFunction, rewriteExpression, type Context, type Rewriter } from './context.ts';
import { withoutDeadBranch } from './dead-branch.ts';
import { withClassVariables } from './file-state.ts';
import { expandInStatement } from './function/block-in-statement.ts';
import { blockAsValue } from './function/block.ts';
import { rewriteFunction } from './function/header.ts';
import { emitLoop } from './loop/loop.ts';
import { withoutMacroImports } from './runtime-import.ts';

export const rewriter: Rewriter = { node: rewrite, children: rewriteChildren, statement: rewriteStatement };

function rewrite(node: t.Node, context: Context): t.Node {
  const { file } = context;
  if (!file.touched.has(node) && !context.copies) return node;
  const use = file.uses.get(node);
  if (use) return useAsValue(node, use, context);
  const standIn = context.standIns && standInFor(node, context);
  if (standIn === 'this') return b.at(b.self(), node);
  if (standIn)
    return node.type === 'ThisExpression'
      ? b.at(b.id(standIn), node)
      : ({ ...node, name: standIn } as t.Node);
  if (node.type === 'Identifier' && !node.typeAnnotation && !node.decorators) return { ...node };
  if (isFunction(node)) return rewriteFunction(node, context);
  if (isClass(node)) return rewriteClass(node, context);

  const constant = isDeadAssertion(file, node) && answersEvery(node, context) ? true : constantOf(file, node);
  if (constant !== undefined) return b.at(b.boolean(constant), node);
  const live = liveBranch(file, node);
  return live
    ? inPlaceOf(node, rewriteExpression(live, context), context.file.tree)
    : rewriteChildren(node, context);
}

/** The generated variable that takes the place of this name or `this`, if one does. */
function standInFor(node: t.Node, { file: { tree }, standIns }: Context): string | undefined {
  if (node.type === 'ThisExpression') return standIns!.get('this');
  if (!tree.isVariable(node)) return undefined;
  // `this` is a name in `<this.View />`.
  const key =
    tree.bindingOf(node) ?? (node.name === 'arguments' || node.name === 'this' ? node.name : undefined);
  return key && standIns!.get(key);
}

function rewriteChildren<T extends t.Node>(node: T, context: Context): T {
  const inner = isField(node) || node.type === 'StaticBlock' ? insideFunction(node, context) : context;
  const copy = context.file.tree.mapChildren(node, (child, inList, key) => {
    if (!isStatement(child) || key === 'declaration' || (isLoop(node) && key !== 'body'))
      return rewrite(child, key === 'key' ? context : inner);
    const statements = rewriteStatement(child, inner);
    if (inList) return statements;
    return statements.length === 1 && statements[0]!.type === child.type ? statements[0]! : b.one(statements);
  });
  return withoutStaleShorthand(copy);
}

/** In `{ r }`, the value may have become `__result`. */
function withoutStaleShorthand<T extends t.Node>(copy: T): T {
  if (
    copy.type === 'ObjectProperty' &&
    copy.shorthand &&
    copy.value.type === 'Identifier' &&
    copy.value.name !== (copy.key as t.Identifier).name
  ) {
    const { key, computed } = b.property((copy.key as t.Identifier).name, copy.value);
    return { ...copy, ...(computed && { key, computed }), shorthand: false, extra: {} };
  }
  return copy;
}

/** A macro in the middle of an expression. Those that are statements never get here. */
function useAsValue(node: t.Node, use: Use, context: Context): t.Expression {
  switch (use.type) {
    case 'result':
    case 'old':
      return b.at(b.id(context.standIns!.get(use.type === 'old' ? node : 'result')!), node);
    case 'unchanged':
      return compareWithSnapshot(use, context);
    case 'current':
      return inPlaceOf(node, rewriteExpression(use.argument, context), context.file.tree);
    case 'assert':
      return answersEvery(node, context) ? assertionAsTrue(node, context)! : assertionAsValue(use, context);
    case 'function':
      return blockAsValue(use, context);
    case 'batch':
      return emitBatch(use, context);
    case 'interface':
      return emitInterface(use, context);
    default:
      return b.at(b.boolean(constantOf(context.file, node)!), node);
  }
}

function rewriteStatement(node: t.Statement, context: Context, endsArrow = false): t.Statement[] {
  const { file } = context;
  if (!file.touched.has(node) && !context.copies && !endsArrow) return [node];
  const loop = file.loops.get(node);
  const replaced =
    (node.type === 'ReturnStatement' ? context.onReturn?.(node) : undefined) ??
    (loop && emitLoop(loop, context)) ??
    withoutMacroImports(node, context) ??
    withoutDeadBranch(node, context) ??
    expandInStatement(node, context, endsArrow);
  const statements = replaced
    ? b.commented(replaced, node)
    : [(endsArrow ? rewriteChildren(node, context) : rewrite(node, context)) as t.Statement];
  return withClassVariables(file, node, statements);
}
