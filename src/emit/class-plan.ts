import type * as t from '@babel/types';
import { clauseAround, type ClassContract } from '../model.ts';
import { ANONYMOUS } from '../read/names.ts';
import {
  isField,
  isFunction,
  isFunctionLiteral,
  isLoop,
  isMember,
  isStatement,
  keyName,
  unwrapCounted,
} from '../syntax/nodes.ts';
import * as b from './build.ts';
import { clausesOn, callRuntime, modeOf, type Context, type FileState } from './context.ts';
import { fieldReadsOf, type FieldReads } from './field-reads.ts';
import { hint } from './names.ts';
import { isWhenFixed, valueUnderWhen } from './when.ts';

/** The variables that a marked class needs beside it. Each evaluation of the class has its own. */
export interface ClassPlan {
  contract: ClassContract;
  /** Holds what `markClass` gave. */
  variable: string;
  /** Marks the class on demand, for a `when` that may turn true after the class is defined. */
  marker: string | undefined;
  /** Hold the computed keys, which may be evaluated only once. */
  keys: Map<t.Node, string>;
  fieldReads: FieldReads | undefined;
  /** No statement stands where the variables could be declared, so an arrow around the class takes them. */
  isWrapped: boolean;
  /** The variable can be unset: under `when`, or while a decorator uses the class before its static blocks ran. */
  mayBeUnset: boolean;
}

export function planClasses(file: FileState): void {
  for (const contract of file.classes.values()) {
    if (isOff(file, contract)) continue;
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
      fieldReads: fieldReadsOf(file, contract),
      isWrapped: !anchor,
      mayBeUnset:
        !!file.when ||
        [node, ...node.body.body].some((item) => 'decorators' in item && !!item.decorators?.length),
    };
    file.plans.set(contract, plan);
    if (anchor) file.anchors.set(anchor, [...(file.anchors.get(anchor) ?? []), ...variablesOf(plan)]);
  }
}

export function variablesOf({ variable, marker, keys }: ClassPlan): string[] {
  return [variable, ...(marker ? [marker] : []), ...keys.values()];
}

function isOff(file: FileState, contract: ClassContract): boolean {
  const methodsAreOff = contract.node.body.body.every((member) => {
    const own = isOverridable(member) ? file.functions.get(member) : undefined;
    return !own || !clausesOn(file, own).length;
  });
  return (
    methodsAreOff &&
    (['pre', 'post', 'doubleCheck'] as const).every((kind) => modeOf(file, contract, kind) === 'off')
  );
}

export function isOverridable(member: t.Node): member is t.ClassMethod {
  return member.type === 'ClassMethod' && !member.static && member.kind !== 'constructor';
}

/** The function of an instance method or accessor, or of a field that is set to a function literal. */
export function functionOf(member: t.Node): t.Function | undefined {
  if (isOverridable(member)) return member;
  const isInstanceField =
    (member.type === 'ClassProperty' || member.type === 'ClassAccessorProperty') && !member.static;
  const value = isInstanceField && member.value ? unwrapCounted(member.value) : undefined;
  return isFunctionLiteral(value) ? value : undefined;
}

/** `iterator` for `[Symbol.iterator]`. */
export function wellKnownSymbol({ tree }: FileState, key: t.Node): string | undefined {
  const isGlobalSymbol =
    isMember(key) &&
    key.object.type === 'Identifier' &&
    key.object.name === 'Symbol' &&
    !tree.bindingOf(key.object);
  return isGlobalSymbol ? keyName(key.property, key.computed) : undefined;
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
  if (!context.file.when) return b.invoke(plan.variable, method, args, plan.mayBeUnset);
  const name = context.file.settings.messages === 'location' ? 'A class' : plan.contract.name;
  const late = plan.marker
    ? b.optionalCall(plan.marker, [])
    : callRuntime(context, 'notMarked', [b.string(name)]);
  return valueUnderWhen(context, b.invoke(b.assign(plan.variable, late, '??='), method, args, true));
}

/** `"entry Account.withdraw"`, as runtime/member.ts reads it. */
export function callName(phase: 'entry' | 'exit', name: string, context: Context): t.Expression {
  return b.string(`${phase} ${shownName(name, context)}`);
}

export function shownName(name: string, { file }: Context): string {
  return file.settings.messages === 'location' ? '' : name;
}
