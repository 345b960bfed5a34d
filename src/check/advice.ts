// Parts that the rules build their fixes from. A fix must itself compile, so these know the rules too.
import type * as t from '@babel/types';
import { insert, replace, rewriting, suggestion, type Edit, type Suggestion } from '../edits.ts';
import { clauseAround, thisOwnerOf, type Clause, type Model } from '../model.ts';
import { isCall, isMember, keyName, type Call, type Member } from '../syntax/nodes.ts';
import { quotable } from '../wording.ts';
import { isLoopCall, lastOperandOf } from './predicates.ts';

/** A node's text, in parentheses unless it binds tighter than a comparison. */
export function operandText({ source }: Model, node: t.Node): string {
  const isLoose =
    /^(Logical|Conditional|Assignment|Sequence|Yield|ArrowFunction|TSAs|TSSatisfies)Expression$/.test(
      node.type,
    ) ||
    (node.type === 'BinaryExpression' && !/^([-+*/%]|\*\*|<<|>>>?)$/.test(node.operator));
  return isLoose ? `(${source.textOf(node)})` : source.textOf(node);
}

/**
 * The suggestion to put code that calls a macro in a node's place, importing the macro if need be.
 * Gives nothing where the name is taken, or the import has a shape that cannot be added to.
 */
export function withMacro(
  model: Model,
  macro: string,
  node: t.Node,
  write: (name: string) => string,
): Suggestion | undefined {
  const found = macroName(model, macro);
  return found && rewriting(node, write(found.name), ...found.edits);
}

function macroName(
  { tree, source, imports }: Model,
  macro: string,
): { name: string; edits: Edit[] } | undefined {
  const items = imports.flatMap(({ node }): t.Node[] => {
    if (node.type === 'ImportDeclaration') return node.specifiers;
    if (node.type !== 'VariableDeclarator') return [];
    return node.id.type === 'ObjectPattern' ? node.id.properties : isCall(node.init) ? [node.id] : [];
  });
  const isUnshadowed = (name: string): boolean =>
    tree.scopes.bindings.filter((binding) => binding.name === name).length === 1;

  for (const item of items) {
    const [local, member] = localNameIn(item, macro) ?? [];
    if (local && isUnshadowed(local)) return { name: local + member, edits: [] };
  }
  if (tree.declares(macro)) return undefined;
  // An import that one script of a component borrows from another has no place in this one.
  const written = items.filter((item) => typeof item.end === 'number');
  const named = written.findLast(({ type }) => type === 'ImportSpecifier' || type === 'ObjectProperty');
  if (named) return { name: macro, edits: [insert(named.end!, `, ${macro}`)] };
  const byDefault = written.find(({ type }) => type === 'ImportDefaultSpecifier');
  if (!byDefault) return undefined;
  const emptyBraces = /^\s*,\s*\{/.exec(source.code.slice(byDefault.end!));
  const edit = emptyBraces
    ? insert(byDefault.end! + emptyBraces[0].length, ` ${macro} `)
    : insert(byDefault.end!, `, { ${macro} }`);
  return { name: macro, edits: [edit] };
}

/** The variable through which this part of an import reaches the macro, and the property to read of it. */
function localNameIn(item: t.Node, macro: string): [local: string, member: string] | undefined {
  if (item.type === 'ImportNamespaceSpecifier') return [item.local.name, `.${macro}`];
  if (item.type === 'Identifier') return [item.name, `.${macro}`];
  if (item.type === 'ImportSpecifier' && keyName(item.imported, false) === macro)
    return [item.local.name, ''];
  if (
    item.type === 'ObjectProperty' &&
    keyName(item.key, item.computed) === macro &&
    item.value.type === 'Identifier'
  )
    return [item.value.name, ''];
  return undefined;
}

/** The text of `outer`, with other text in the place of some nodes inside it. */
export function textWith({ source }: Model, outer: t.Node, ...changes: Edit[]): string {
  // A node that another macro made has no text to cut.
  if ([outer, ...changes].some(({ start }) => typeof start !== 'number')) return source.textOf(outer);
  let text = '';
  let from = outer.start!;
  for (const change of changes) {
    text += source.code.slice(from, change.start) + change.text;
    from = change.end;
  }
  return text + source.code.slice(from, outer.end!);
}

/** Whether all of this expression could be put inside `old(…)`. */
export function existsOnEntry(model: Model, clause: Clause, root: t.Node): boolean {
  const { tree } = model;
  const isClausesOwn = (owner: t.Node | undefined): boolean =>
    !!owner && tree.contains(clause.fn, owner) && !tree.contains(root, owner);
  return !tree.some(
    root,
    (node) =>
      (model.uses.has(node) && clauseAround(model, node) === clause) ||
      node.type === 'AwaitExpression' ||
      isClausesOwn(node.type === 'ThisExpression' ? thisOwnerOf(model, node) : tree.bindingOf(node)?.owner),
  );
}

/**
 * How far `old(…)` can reach along the reads and calls that start at a node: `a.b.c()` for `a`.
 * It stops short of a step that needs the result, or a variable of the clause.
 */
export function chainOnEntry(model: Model, clause: Clause, start: t.Node): { end: t.Node; isWhole: boolean } {
  const { tree } = model;
  let end = start;
  for (;;) {
    const link = tree.wrapped(end);
    const next = tree.parentOf(link)!;
    const isRead = isMember(next) && next.object === link;
    if (!isRead && !(isCall(next) && next.callee === link)) return { end, isWhole: true };
    const inputs = isMember(next) ? [next.property] : next.arguments;
    if (inputs.every((input) => existsOnEntry(model, clause, input))) end = next;
    // A method is of no use without its object.
    else return { end: !isRead && isMember(end) ? end.object : end, isWhole: false };
  }
}

/** How to check a condition that stands as a statement. `forEach` gives nothing, so it must become `every`. */
export function asserting(model: Model, condition: t.Node): { fix: string; offer: Suggestion | undefined } {
  const call = lastOperandOf(condition);
  const renaming = isCall(call) && isLoopCall(call) ? renamingMethod(call, 'every').edits : [];
  const text = textWith(model, condition, ...renaming);
  return {
    fix: `Write \`assert(${quotable(text)})\`.`,
    offer: withMacro(model, 'assert', condition, (name) => `${name}(${text})`),
  };
}

/** The suggestion to call another method: `every` for `map`. */
export function renamingMethod(call: Call, name: string): Suggestion {
  const { property, computed } = call.callee as Member;
  return suggestion(`Use \`${name}\``, replace(property, computed ? `'${name}'` : name));
}
