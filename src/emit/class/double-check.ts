import type * as t from '@babel/types';
import type { Clause } from '../../model.ts';
import { nameOf } from '../../read/names.ts';
import { keyName } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { noteRun, underWhen, whenTests } from '../checks/when.ts';
import { callRuntime, rewriteExpression, type Context } from '../context.ts';
import type { ClassPlan, FieldReads } from '../file-state.ts';
import type { Layer } from '../layer.ts';
import { callMarked, callName, isOnInClass, wellKnownSymbol } from './plan.ts';

function isPublic({ accessibility, key, computed }: t.ClassMethod): boolean {
  return (
    accessibility !== 'private' &&
    accessibility !== 'protected' &&
    !/^_/.test(keyName(key, computed) ?? '') &&
    key.type !== ('PrivateName' as string)
  );
}

/** Only the running program knows whether a computed name starts with `_`. */
function unlessHidden(key: string, check: t.Expression, context: Context): t.Expression {
  return b.choose(
    b.and([...whenTests(context), callRuntime(context, 'isHidden', [key])]),
    b.nothing(),
    check,
  );
}

/** The class's `doubleCheck`, around a public method, accessor or function field. */
export function doubleCheckLayer(
  member: t.ClassMethod,
  fn: t.Function,
  plan: ClassPlan,
  context: Context,
): Layer {
  const { file } = context;
  const own = file.functions.get(fn);
  if (!isOnInClass(file, plan.contract, 'doubleCheck') || !isPublic(member) || own?.optsOut) return {};

  const name = nameOf(file, fn);
  const check = context.names.take('__check');
  const run = (at: t.Expression): t.Statement =>
    b.statement(b.at(b.optionalCall(b.at(b.id(check), member.key), [b.self(), at]), member.key));
  const key = plan.keys.get(member);
  const isLasting = !!(fn.async || fn.generator || own?.async);
  const inPlace = key || isLasting ? undefined : testInPlace(plan, fn, context);
  const isOwn = inPlace && context.names.take('__own');
  const runUnlessHolds = (at: t.Expression): t.Statement =>
    inPlace ? b.uncounted(b.ifThen(b.not(b.and([isOwn!, ...inPlace()])), [run(at)])) : run(at);
  const leave = (statement: t.Statement): t.Statement[] =>
    underWhen(context, [
      key ? b.ifThen(b.not(callRuntime(context, 'isDisposal', [key])), [statement]) : statement,
    ]);
  const checksOnEntry =
    own?.invariantOnEntry ?? plan.contract.invariantOnEntry ?? file.settings.invariantOnEntry;
  const checksOnExit = !/^(dispose|asyncDispose)$/.test(wellKnownSymbol(file, member.key) ?? '');
  if (!checksOnEntry && !checksOnExit) return {};

  // `this?.constructor` is read here, where V8 sees one class, and not in the runtime, where it would see them all.
  const findCheck = (): t.Expression =>
    callMarked(
      plan,
      isLasting ? 'checkForLater' : 'checkFor',
      [b.self(), b.optionalMember(b.self(), 'constructor')],
      context,
    );

  return {
    entry: () => [
      ...(isOwn ? [b.declare('const', [isOwn, isExactInstance(plan)])] : []),
      b.declare('const', [
        check,
        key
          ? unlessHidden(key, findCheck(), context)
          : isOwn
            ? b.choose(isOwn, b.member(plan.variable, 'own'), findCheck())
            : findCheck(),
      ]),
      ...underWhen(context, [
        ...noteRun(context, check),
        ...(checksOnEntry ? [runUnlessHolds(callName('entry', name, context))] : []),
      ]),
    ],
    exit: checksOnExit ? () => leave(runUnlessHolds(callName('exit', name, context))) : undefined,
    exitAfterThrow: checksOnExit
      ? (error) => leave(run(b.array([callName('exit', name, context), error])))
      : undefined,
  };
}

/**
 * The conditions, on `this`, where they are all there is to check and reading them again for a report shows nothing.
 * That spares a passing call the cost of calling the check.
 */
function testInPlace(
  { contract, fieldReads, mayBeUnset }: ClassPlan,
  fn: t.Function,
  context: Context,
): (() => t.Expression[]) | undefined {
  const { tree } = context.file;
  if (!fieldReads || contract.node.superClass || mayBeUnset) return undefined;
  const { variables, conditions, measures } = fieldReads;
  const isShadowing = (node: t.Node): boolean =>
    tree.isVariable(node) && variables.has(node.name) && tree.isDeclaredIn(node, fn);
  // The method's generated names avoid only what the method itself mentions.
  if ([...variables].some((name) => name.startsWith('__')) || (variables.size && tree.some(fn, isShadowing)))
    return undefined;

  const onThis = (node: t.Node, { parameter }: Clause): t.Expression =>
    rewriteExpression(node, {
      ...context,
      copies: true,
      standIns: new Map(context.standIns).set(tree.bindingOf(parameter!)!, 'this'),
    });
  const isBuiltIn = ({ clause, read }: FieldReads['measures'][number]): t.Expression => {
    const isInstance = (type: string): t.Expression =>
      b.binary(onThis(read.object, clause), 'instanceof', type);
    return keyName(read.property, false) === 'size'
      ? b.logical(isInstance('Map'), '||', isInstance('Set'))
      : b.invoke('Array', 'isArray', [onThis(read.object, clause)]);
  };
  return () => [
    ...measures.map(isBuiltIn),
    ...conditions.map(({ clause, condition }) => onThis(condition, clause)),
  ];
}

function isExactInstance({ variable }: ClassPlan): t.Expression {
  return b.and([
    b.binary(b.optionalMember(b.self(), 'constructor'), '===', b.member(variable, 'exact')),
    b.binary(b.self(), '!==', b.member(variable, 'prototype')),
  ]);
}
