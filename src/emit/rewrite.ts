import type * as t from '@babel/types';
import type { Use } from '../model.ts';
import { isClass, isField, isFunction, isLoop, isStatement } from '../syntax/nodes.ts';
import { assertionAsValue, inCondition } from './assert.ts';
import { blockAsValue } from './block.ts';
import * as b from './build.ts';
import { rewriteClass } from './class.ts';
import type { Context } from './context.ts';
import { withoutDeadBranch } from './dead-branch.ts';
import { answersEvery } from './every.ts';
import { constantOf, isDeadAssertion, liveBranch } from './flags.ts';
import { rewriteFunction, within } from './function.ts';
import { gather } from './gather.ts';
import { withoutMacroImports } from './imports.ts';
import { expandStatement } from './inline.ts';
import { emitLoop } from './loop.ts';
import { emitInterface } from './method-entry.ts';
import { inPlaceOf } from './value.ts';

/*
 * The one walk that emits. It goes only where a macro is, and gives new nodes along that way, so the model's
 * nodes stay as they were written and a clause can be emitted again.
 */

export function rewrite(node: t.Node, context: Context): t.Node {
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
  return live ? inPlaceOf(node, rewriteExpression(live, context), context) : rewriteChildren(node, context);
}

function standInFor(node: t.Node, { file: { tree }, standIns }: Context): string | undefined {
  if (node.type === 'ThisExpression') return standIns!.get('this');
  if (!tree.isVariable(node)) return undefined;
  // `this` is a name in `<this.View />`.
  const key =
    tree.bindingOf(node) ?? (node.name === 'arguments' || node.name === 'this' ? node.name : undefined);
  return key && standIns!.get(key);
}

export function rewriteExpression(node: t.Node, context: Context): t.Expression {
  return rewrite(node, context) as t.Expression;
}

export function rewriteChildren<T extends t.Node>(node: T, context: Context): T {
  const inner = isField(node) || node.type === 'StaticBlock' ? within(node, context) : context;
  const copy = context.file.tree.mapChildren(node, (child, inList, key) => {
    if (!isStatement(child) || key === 'declaration' || (isLoop(node) && key !== 'body'))
      return rewrite(child, key === 'key' ? context : inner);
    const statements = rewriteStatement(child, inner);
    return inList
      ? statements
      : statements.length === 1 && statements[0]!.type === child.type
        ? statements[0]!
        : b.one(statements);
  });
  // In `{ r }`, the value may have become `__result`.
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

function useAsValue(node: t.Node, use: Use, context: Context): t.Expression {
  switch (use.type) {
    case 'result':
    case 'old':
      return b.at(b.id(context.standIns!.get(use.type === 'old' ? node : 'result')!), node);
    case 'current':
      return inPlaceOf(node, rewriteExpression(use.argument, context), context);
    case 'assert':
      return (answersEvery(node, context) ? inCondition : assertionAsValue)(use, context);
    case 'function':
      return blockAsValue(use, context);
    case 'interface':
      return emitInterface(use, context);
    default:
      return b.at(b.boolean(constantOf(context.file, node)!), node);
  }
}

export function rewriteStatements(statements: t.Statement[], context: Context): t.Statement[] {
  return gather(statements, (node) => rewriteStatement(node, context));
}

/** `endsArrow`: the statement is the `return` that an arrow's expression body stands for. */
export function rewriteStatement(node: t.Statement, context: Context, endsArrow = false): t.Statement[] {
  const { file } = context;
  if (!file.touched.has(node) && !context.copies && !endsArrow) return [node];
  const loop = file.loops.get(node);
  const replaced =
    (node.type === 'ReturnStatement' ? context.onReturn?.(node) : undefined) ??
    (loop && emitLoop(loop, context)) ??
    withoutMacroImports(node, context) ??
    withoutDeadBranch(node, context) ??
    expandStatement(node, context, endsArrow);
  const statements = replaced
    ? b.commented(replaced, node)
    : [(endsArrow ? rewriteChildren(node, context) : rewrite(node, context)) as t.Statement];
  return withAnchored(node, statements, context);
}

/** Declares the variables of the marked classes that `anchor` holds. */
export function withAnchored(anchor: t.Node, statements: t.Statement[], { file }: Context): t.Statement[] {
  const names = file.anchors.get(anchor);
  return names ? [b.declare('let', ...names), ...statements] : statements;
}
