/*
 * Settles, before the walk, which classes are marked and which variables each needs beside it. Also has the small
 * things that all of class/ shares.
 *
 *   class Counter { … }    →    let __Counter; class Counter { … }
 */
import type * as t from '@babel/types';
import { clauseAround, type ClassContract, type ClauseKind, type FunctionContract } from '../../model.ts';
import { ANONYMOUS } from '../../read/names.ts';
import { isDecorated, isField, isFunction, isLoop, isStatement, keyName } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { hint } from '../ast/names.ts';
import { untracked } from '../checks/untrack.ts';
import { isWhenFixed, valueUnderWhen } from '../checks/when.ts';
import { callRuntime, type Context } from '../context.ts';
import { clausesOn, modeOf, type ClassPlan, type FileState } from '../file-state.ts';
import { touchedIfContained } from './containment.ts';
import { functionOf, isOverridable, wellKnownSymbol } from './members.ts';

export function planClasses(file: FileState): void {
  for (const contract of file.classes.values()) {
    if (!needsMarking(file, contract)) continue;
    const { node, name } = contract;
    const variable = file.names.take(hint(name === ANONYMOUS ? undefined : name, 'class'));
    const marker = file.when && !isWhenFixed(file) ? file.names.take('__mark') : undefined;
    const keys = new Map(
      node.body.body
        .filter((member) => needsKeyVariable(file, member))
        .map((member) => [member, file.names.take('__key')]),
    );
    const anchor = anchorOf(file, node);
    const plan = {
      contract,
      variable,
      marker,
      keys,
      touchesOnly: touchedIfContained(file, node),
      isWrapped: !anchor,
      mayBeUnset: !!file.when || [node, ...node.body.body].some(isDecorated),
    };
    file.plans.set(contract, plan);
    if (anchor) file.anchors.set(anchor, [...(file.anchors.get(anchor) ?? []), ...variablesOfPlan(plan)]);
  }
}

export function variablesOfPlan({ variable, marker, keys }: ClassPlan): string[] {
  return [variable, ...(marker ? [marker] : []), ...keys.values()];
}

/**
 * The one rule for what is on in a marked class. A kind is on if the class's mode says so. For one method, which is
 * where inherited checks run, it is also on if the method's own contract says so.
 */
export function isOnInClass(
  file: FileState,
  contract: ClassContract,
  kind: ClauseKind,
  method?: FunctionContract,
): boolean {
  return modeOf(file, contract, kind) !== 'off' || (!!method && modeOf(file, method, kind) !== 'off');
}

export function isAnyOnInClass(file: FileState, contract: ClassContract, method?: FunctionContract): boolean {
  return (['pre', 'post', 'doubleCheck'] as const).some((kind) => isOnInClass(file, contract, kind, method));
}

/** A class that checks nothing itself is still marked if it has a contract for its subclasses to inherit. */
function needsMarking(file: FileState, contract: ClassContract): boolean {
  const handsDownClauses = (member: t.Node): boolean => {
    const own = isOverridable(member) ? file.functions.get(member) : undefined;
    return !!own && clausesOn(file, own).length > 0;
  };
  return isAnyOnInClass(file, contract) || contract.node.body.body.some(handsDownClauses);
}

function needsKeyVariable(file: FileState, member: t.Node): boolean {
  if (!functionOf(member)) return false;
  const { key, computed } = member as t.ClassMethod;
  return !!computed && keyName(key, true) === undefined && !wellKnownSymbol(file, key);
}

/** The nearest statement or arrow body that runs once for each evaluation of the class. */
function anchorOf(file: FileState, node: t.Class): t.Node | undefined {
  const { tree } = file;
  const suspends = tree.someOwn(
    [node],
    (inner) => inner.type === 'AwaitExpression' || inner.type === 'YieldExpression',
  );
  if (node.type === 'ClassExpression' && !suspends && clauseAround(file, node)) return undefined;
  for (let child: t.Node = node; ; child = tree.parentOf(child)!) {
    const parent: t.Node = tree.parentOf(child)!;
    const isLoopHead = isLoop(parent) && parent.body !== child;
    if (isStatement(child) && !isLoopHead && !/^(Export|Labeled)/.test(parent.type)) return child;
    if (parent.type === 'ArrowFunctionExpression' && parent.body === child) return child;
    if ((isFunction(parent) || isField(parent)) && tree.runnerOf(child) === parent) return undefined;
    if (isLoopHead && !suspends && !('init' in parent && parent.init === child)) return undefined;
  }
}

/** A call of a method of the marked class, which gives `undefined` where the class is not marked. */
export function callMarked(
  plan: ClassPlan,
  method: string,
  args: b.Argument[],
  context: Context,
): t.Expression {
  if (!context.file.when) return untracked(b.invoke(plan.variable, method, args, plan.mayBeUnset), context);
  const name = context.file.settings.messages === 'location' ? 'A class' : plan.contract.name;
  const late = plan.marker
    ? b.optionalCall(plan.marker, [])
    : callRuntime(context, 'notMarked', [b.string(name)]);
  const call = b.invoke(b.assign(plan.variable, late, '??='), method, args, true);
  return valueUnderWhen(context, untracked(call, context));
}

/** `"entry Account.withdraw"`, as runtime/violation/at-call.ts reads it. */
export function callName(phase: 'entry' | 'exit', name: string, context: Context): t.Expression {
  return b.string(`${phase} ${shownName(name, context)}`);
}

export function shownName(name: string, { file }: Context): string {
  return file.settings.messages === 'location' ? '' : name;
}
