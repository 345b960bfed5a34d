/*
 * The class's `doubleCheck`, around a public method, accessor or function field.
 *
 *   const __check = !__Counter.busy && __Counter.checkFor(this, this?.constructor);
 *   if (__check) __check(this, "entry Counter.increment");
 *   try { … } catch (__error) { if (!__isViolation(__error)) __Counter.threw(this, "increment", __error); throw __error; }
 *   if (__check) __check(this, "exit Counter.increment");
 *
 * The check is that of the object's own class, which may be a subclass. There is none while it is already running.
 */
import type * as t from '@babel/types';
import { nameOf } from '../../read/names.ts';
import { keyName } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { computesForDoubleCheck } from '../checks/computed.ts';
import { untracked } from '../checks/untrack.ts';
import { noteRun, underWhen, whenTests } from '../checks/when.ts';
import { callRuntime, type Context } from '../context.ts';
import type { ClassPlan } from '../file-state.ts';
import type { Layer } from '../layer.ts';
import { wellKnownSymbol } from './members.ts';
import { callMarked, callName, isOnInClass, shownName } from './plan.ts';

/**
 * `isCrowded`: the method is known to run inherited steps. V8 inlines only so many bytes, and unless those steps are
 * among them, each call allocates their state. So the check stands aside: V8 does not inline through `call`.
 */
export function doubleCheckLayer(
  member: t.ClassMethod,
  fn: t.Function,
  isCrowded: boolean,
  plan: ClassPlan,
  context: Context,
): Layer {
  const { file } = context;
  const own = file.functions.get(fn);
  if (!isOnInClass(file, plan.contract, 'doubleCheck') || !isPublic(member) || own?.optsOut) return {};
  if (computesForDoubleCheck(file, member)) return {};
  const checksOnEntry =
    own?.invariantOnEntry ?? plan.contract.invariantOnEntry ?? file.settings.invariantOnEntry;
  const checksOnExit = !/^(dispose|asyncDispose)$/.test(wellKnownSymbol(file, member.key) ?? '');
  if (!checksOnEntry && !checksOnExit) return {};

  const name = nameOf(file, fn);
  const key = plan.keys.get(member);
  const check = context.names.take('__check');
  const isLasting = !!(fn.async || fn.generator || own?.async);
  const asStatement = (call: t.Expression): t.Statement =>
    b.statement(untracked(b.at(call, member.key), context));
  const run = (phase: 'entry' | 'exit'): t.Statement => {
    const args = [b.self(), callName(phase, name, context)];
    const callee = b.at(b.id(check), member.key);
    const call = isCrowded ? b.invoke(callee, 'call', [b.nothing(), ...args]) : b.call(callee, args);
    return b.uncounted(b.ifThen(check, [asStatement(call)]));
  };
  const runAfterThrow = (error: string): t.Statement => {
    const args = [b.self(), b.string(shownName(name.slice(plan.contract.name.length + 1), context)), error];
    const threw = asStatement(b.invoke(plan.variable, 'threw', args, plan.mayBeUnset));
    // `threw` looks for the check again, and could find one where this call had none.
    return key || isLasting ? b.ifThen(check, [threw]) : threw;
  };
  const unlessDisposal = (statement: t.Statement): t.Statement[] =>
    underWhen(context, [
      key ? b.ifThen(b.not(callRuntime(context, 'isDisposal', [key])), [statement]) : statement,
    ]);

  return {
    entry: () => [
      b.declare('const', [check, findCheck(plan, key, isLasting, context)]),
      ...underWhen(context, [...noteRun(context, check), ...(checksOnEntry ? [run('entry')] : [])]),
    ],
    exit: checksOnExit ? () => unlessDisposal(run('exit')) : undefined,
    doubleCheckOnThrow: checksOnExit ? (error) => unlessDisposal(runAfterThrow(error)) : undefined,
  };
}

function isPublic({ accessibility, key, computed }: t.ClassMethod): boolean {
  return (
    accessibility !== 'private' &&
    accessibility !== 'protected' &&
    !/^_/.test(keyName(key, computed) ?? '') &&
    key.type !== ('PrivateName' as string)
  );
}

/** `key` is the variable that holds a computed name. Only the running program knows whether that starts with `_`. */
function findCheck(
  plan: ClassPlan,
  key: string | undefined,
  isLasting: boolean,
  context: Context,
): t.Expression {
  // `busy` and `this?.constructor` are read here, where V8 sees one class, and not in the runtime, where it sees all.
  const check = callMarked(
    plan,
    isLasting ? 'checkForLater' : 'checkFor',
    [b.self(), b.optionalMember(b.self(), 'constructor')],
    context,
  );
  const isBusy = (plan.mayBeUnset ? b.optionalMember : b.member)(plan.variable, 'busy');
  const isHidden = key ? [callRuntime(context, 'isHidden', [key])] : [];
  return b.and([...whenTests(context), ...[isBusy, ...isHidden].map(b.not), check]);
}
