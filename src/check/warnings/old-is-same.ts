// Warns of `isEqual(xs, old(xs))`: `old` keeps a reference, so both sides are one object.
import type * as t from '@babel/types';
import type { Diagnostics } from '../../diagnostics.ts';
import { replace, type Edit, type Suggestion } from '../../edits.ts';
import { clauseAround, type Model, type Snapshot } from '../../model.ts';
import { definitionOf } from '../../read/definitions.ts';
import { isCall, isFunction, isMember, isStatement, unwrap } from '../../syntax/nodes.ts';
import { existsOnEntry, textWith, withMacro } from '../advice.ts';
import { isComparison, lastName } from '../predicates.ts';

/** Where `old(x)`, or something computed from it, meets the same thing computed from `x`. */
interface Meeting {
  /** The comparison or the call. */
  node: t.Node;
  /** What holds the `old`: `f(old(x))`. */
  past: t.Node;
  /** Its twin: `f(x)`. */
  present: t.Node;
}

export function warnOfSameOld(model: Model, use: Snapshot, warnings: Diagnostics): void {
  const variable = unwrap(use.argument);
  if (!isNeverAssigned(model, variable)) return;
  const meeting = mentionsOf(model, use.call)
    .map((mention) => meetingOf(model, mention))
    .find(Boolean);
  if (!meeting) return;
  const name = warnings.quote(variable);
  const derived = takingOnEntry(model, use, meeting);
  const fix =
    `To say that its contents stay the same, write \`unchanged(${name})\`. ` +
    (derived
      ? `To compare with what it gave on entry, write \`old(${warnings.quote(meeting.present)})\`.`
      : `To compare with its former contents, copy it: \`old(structuredClone(${name}))\`.`);
  warnings.addFixable(
    use.call,
    [sayingUnchanged(model, meeting, variable), derived],
    'old-is-same',
    name,
    fix,
  );
}

/** A global or an import may be assigned in another file. */
function isNeverAssigned({ tree }: Model, node: t.Node): boolean {
  if (node.type === 'ThisExpression') return true;
  const binding = tree.bindingOf(node);
  return !!binding && binding.kind !== 'static' && !binding.writes.length && !tree.mentionsEval;
}

/** The call itself, or after `const before = old(x)` each mention of `before`. */
function mentionsOf(model: Model, call: t.Node): t.Node[] {
  const holder = model.tree.parentOf(model.tree.wrapped(call))!;
  const isNamed = holder.type === 'VariableDeclarator' && definitionOf(model, holder.id) === call;
  return isNamed ? model.tree.bindingOf(holder.id)!.references : [call];
}

function meetingOf(model: Model, old: t.Node): Meeting | undefined {
  // `f(x) === f(old(x)) + 1` is the same mistake, so arithmetic keeps the earlier forms in the running.
  let forms = [old];
  for (let child = old; ;) {
    const node: t.Node = model.tree.parentOf(child)!;
    if (isFunction(node) || isStatement(node) || model.uses.get(node)?.type === 'assert') return undefined;
    for (const present of operandsOf(node).filter((operand) => !model.tree.contains(operand, old))) {
      const past = forms.find((form) => shapeOf(model, form) === shapeOf(model, present));
      if (past) return { node, past, present };
    }
    const keepsValue = unwrap(node) !== node || (node.type === 'BinaryExpression' && !isComparison(node));
    forms = keepsValue ? [...forms, node] : [node];
    child = node;
  }
}

/** What a comparison, a subtraction or a call sets side by side. The object of a method is one of them. */
function operandsOf(node: t.Node): t.Node[] {
  if (node.type === 'BinaryExpression')
    return isComparison(node) || node.operator === '-' ? [node.left, node.right] : [];
  if (!isCall(node)) return [];
  return isMember(node.callee) ? [node.callee.object, ...node.arguments] : node.arguments;
}

/** An expression's text without its casts, spaces and `current`, and without each `old` that does nothing. */
function shapeOf(model: Model, root: t.Node, followsConstants = true): string {
  const idle: Edit[] = [];
  model.tree.walk(unwrap(root), (node) => {
    const use =
      model.uses.get(node) ??
      (followsConstants ? model.uses.get(definitionOf(model, node) ?? node) : undefined);
    const isIdle =
      use?.type === 'current' || (use?.type === 'old' && isNeverAssigned(model, unwrap(use.argument)));
    if (isIdle) idle.push(replace(node, shapeOf(model, use.argument, false)));
    return !isIdle;
  });
  return textWith(model, unwrap(root), ...idle).replace(/\s+/g, '');
}

/** `old(f(x))` for `f(old(x))`. */
function takingOnEntry(model: Model, { call }: Snapshot, { past, present }: Meeting): Suggestion | undefined {
  // `old([x])` would only keep the same reference in a box.
  const isComputed =
    !model.uses.has(unwrap(present)) &&
    !/^(Identifier|(This|Array|Object)Expression)$/.test(unwrap(present).type);
  const isPossible = isComputed && existsOnEntry(model, clauseAround(model, call)!, present);
  return isPossible
    ? withMacro(model, 'old', past, (old) => `${old}(${model.source.textOf(present)})`)
    : undefined;
}

/** `unchanged(x)` for a test of equality between the variable and its `old`, or between their JSON. */
function sayingUnchanged(
  model: Model,
  { node, past, present }: Meeting,
  variable: t.Node,
): Suggestion | undefined {
  const name = model.source.textOf(variable);
  const sides = operandsOf(node).map(unwrap);
  const isWhole = [name, `JSON.stringify(${name})`].includes(shapeOf(model, present));
  if (!isWhole || !sides.includes(past) || model.tree.parentOf(node)!.type === 'ExpressionStatement')
    return undefined;
  const test = isCall(node) ? lastName(unwrap(node.callee)) : (node as t.BinaryExpression).operator;
  const isEquality = /^[=!]=|^eq$|equal|same/i.test(test) && !/^(not|un)|[a-z](Not|Or)/.test(test);
  if (!isEquality || (isCall(node) && node.arguments.length > 2)) return undefined;
  return withMacro(
    model,
    'unchanged',
    node,
    (unchanged) => `${test.startsWith('!') ? '!' : ''}${unchanged}(${name})`,
  );
}
