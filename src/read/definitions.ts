// What a variable stands for, where its declaration leaves no doubt.
import type * as t from '@babel/types';
import type { Model } from '../model.ts';
import { isFunction, unwrap } from '../syntax/nodes.ts';

/** What a variable that is never assigned was declared as: its initialiser, or a function declaration. */
export function definitionOf({ tree }: Model, variable: t.Node): t.Node | undefined {
  const binding = tree.bindingOf(variable);
  if (binding?.kind !== 'variable' || binding.writes.length) return undefined;
  const id = binding.declarations[0]!;
  const holder = tree.parentOf(id)!;
  if (holder.type === 'FunctionDeclaration' || holder.type === 'ClassDeclaration') return holder;
  if (holder.type !== 'VariableDeclarator' || holder.id !== id || !holder.init) return undefined;
  // A `var` is undefined until its declaration has run, and code may test for that.
  return (tree.parentOf(holder) as t.VariableDeclaration).kind === 'var' ? undefined : unwrap(holder.init);
}

export function functionNamed(model: Model, variable: t.Node): t.Function | undefined {
  const definition = definitionOf(model, variable);
  return isFunction(definition) ? definition : undefined;
}
