/*
 * `unchanged(…)`: a snapshot that is taken with the `old` values, and a comparison where the call stands.
 *
 *   post: () => unchanged(order)
 *
 *   const __before = __snapshot({ order }, "src/a.ts:3:26"); …; if (!__isUnchanged(__before, { order })) …
 */
import type * as t from '@babel/types';
import { thisOwnerOf, type Unchanged } from '../../model.ts';
import { isCall, isField, keyName, rootOf, unwrap, type Field } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { walkLive } from '../constant-flags.ts';
import { callRuntime, rewriteExpression, type Context } from '../context.ts';

export function takeSnapshot(use: Unchanged, context: Context): t.Expression {
  const { source } = context.file;
  const { line, column } = source.positionOf(use.call);
  const place = b.string(`${source.file}:${line}:${column + 1}`);
  return callRuntime(context, 'snapshot', [rootsOf(use, context), place]);
}

export function compareWithSnapshot(use: Unchanged, context: Context): t.Expression {
  const snapshot = context.standIns!.get(use.call)!;
  return b.at(callRuntime(context, 'isUnchanged', [snapshot, rootsOf(use, context)]), use.call);
}

/** For the details of a failure: what each `unchanged` in the condition found, if there is one. */
export function changesIn(condition: t.Node, { file, standIns }: Context): t.Expression | undefined {
  if (file.settings.messages !== 'values' || !standIns) return undefined;
  const snapshots = new Set<string>();
  walkLive(file, condition, (node) => {
    if (file.uses.get(node)?.type === 'unchanged' && standIns.has(node)) snapshots.add(standIns.get(node)!);
    return file.touched.has(node);
  });
  return snapshots.size ? b.array([...snapshots].map((name) => b.member(name, 'changes'))) : undefined;
}

/** The arguments, under the names that runtime/unchanged/ expects. A name is source text only if a failure shows it. */
function rootsOf(use: Unchanged, context: Context): t.Expression {
  const { settings, source } = context.file;
  const roots = new Map<string, t.Expression>();
  use.arguments.forEach((argument, index) => {
    const isThis = unwrap(argument).type === 'ThisExpression';
    const name = isThis ? 'this' : settings.messages === 'values' ? source.textOf(argument) : `$${index}`;
    roots.set(name, rewriteExpression(argument, context));
    const fields = isThis && privateFields(unwrap(argument), context);
    if (fields) roots.set('#', fields);
  });
  return b.inline(b.object([...roots].map(([name, value]) => b.property(name, value))));
}

/**
 * `this && #last in this && { "#first": this.#first, "#last": this.#last }`. A method can be called on an object
 * that lacks the fields, such as a proxy, and a check must not throw for that.
 */
function privateFields(self: t.Node, context: Context): t.Expression | undefined {
  const names = hiddenFieldNames(self, context);
  if (!names.length) return undefined;
  const object = (): t.Expression => rewriteExpression(self, context);
  const privateName = (name: string): t.PrivateName => ({ type: 'PrivateName', id: b.id(name.slice(1)) });
  const read = (name: string): t.Expression =>
    isPrivate(name) ? { ...b.member(object(), name), property: privateName(name) } : b.member(object(), name);
  const last = names.findLast(isPrivate);
  const hasLast: t.Expression[] = last
    ? [{ type: 'BinaryExpression', operator: 'in', left: privateName(last), right: object() }]
    : [];
  return b.and([object(), ...hasLast, b.object(names.map((name) => b.property(name, read(name))))]);
}

function isPrivate(name: string): boolean {
  return name.startsWith('#');
}

/** Those of the instance or, where `this` is the class, the static ones. */
function hiddenFieldNames(self: t.Node, { file }: Context): string[] {
  const owner = thisOwnerOf(file, self);
  const body = file.tree.parentOf(owner);
  if (body?.type !== 'ClassBody') return [];
  const isStatic = owner.type === 'StaticBlock' || ('static' in owner && !!owner.static);
  return body.body.flatMap((member) =>
    isField(member) && !!member.static === isStatic && isStoredPrivately(member)
      ? keyName(member.key, false)!
      : [],
  );
}

/** An `accessor`, and a field that Svelte makes reactive, become a getter on the prototype over a private field. */
function isStoredPrivately(field: Field): boolean {
  if (field.type === 'ClassPrivateProperty' || field.key.type === 'PrivateName') return true;
  if (field.computed || field.key.type !== 'Identifier') return false;
  const callee = isCall(field.value) ? rootOf(field.value.callee) : undefined;
  return (
    field.type === 'ClassAccessorProperty' || (callee?.type === 'Identifier' && callee.name === '$state')
  );
}
