import type * as t from '@babel/types';
import { dropsValue, type ClauseKind } from '../../model.ts';
import { nameOf } from '../../read/names.ts';
import * as b from '../ast/build.ts';
import { noteRun, underWhen, valueUnderWhen, whenTests } from '../checks/when.ts';
import { callRuntime, type Context } from '../context.ts';
import type { ClassPlan } from '../file-state.ts';
import type { Layer } from '../layer.ts';
import { callMarked, callName, isAnyOnInClass, isOnInClass } from './plan.ts';

/*
 *   const __base = __Savings.inherited(0), __bound = __base.bind(this, arguments);
 *   const __refusal = __base.pre(this, __bound, "entry Savings.withdraw");
 *   if (!(__refusal === void 0)) { own pre }
 *   __base.old(this, __bound, "entry Savings.withdraw");
 *   …
 *
 * Only the running program knows the bases. A step gives a promise if an inherited clause is async, else nothing.
 */

export function withInherited(
  own: Layer,
  fn: t.ClassMethod,
  index: number,
  plan: ClassPlan,
  context: Context,
): Layer[] {
  const { file, names } = context;
  const contract = file.functions.get(fn);
  const isOn = (kind: ClauseKind): boolean => isOnInClass(file, plan.contract, kind, contract);
  if (!isAnyOnInClass(file, plan.contract, contract)) return [own];
  const isAsync = !!(fn.async || contract?.async);
  const returnsPromises = !isAsync && !fn.generator;
  const hasResult = !dropsValue(contract);

  const [base, bound, pending, refusal] = [
    names.take('__base'),
    names.take('__bound'),
    names.take('__pending'),
    names.take('__refusal'),
  ];
  const at = (phase: 'entry' | 'exit'): t.Expression => callName(phase, nameOf(file, fn), context);
  const after = (error: string): t.Expression => b.array([at('exit'), error]);
  const call = (step: string, ...args: b.Value[]): t.Expression =>
    b.at(b.invoke(base, step, [b.self(), bound, ...args], plan.mayBeUnset), fn.key);
  const run = (step: string, ...args: b.Value[]): t.Statement[] =>
    underWhen(context, [
      isAsync
        ? b.ifThen(b.assign(pending, call(step, ...args)), [b.statement(b.wait(pending))])
        : b.statement(call(step, ...args)),
    ]);
  const provided = <T>(kind: ClauseKind, step: T): T | undefined => (isOn(kind) ? step : undefined);

  const tryBases = (): t.Statement[] => [
    b.declare(isAsync ? 'let' : 'const', [refusal, valueUnderWhen(context, call('pre', at('entry')))]),
    ...(isAsync
      ? [
          b.ifThen(b.and([...whenTests(context), callRuntime(context, 'isPromise', [refusal])]), [
            b.set(refusal, b.wait(refusal)),
          ]),
        ]
      : []),
  ];
  // An own `pre` that is off may have widened the inherited one, which therefore cannot be demanded.
  const requires = isOn('pre') && !contract?.clauses.some(({ kind }) => kind === 'pre');
  const require = (): t.Statement[] => {
    const report = b.at(b.invoke(base, 'refused', [refusal, at('entry'), bound]), fn.key);
    const refused = returnsPromises
      ? b.ifThen(b.and([refusal, b.assign(pending, report)]), [b.returns(pending)])
      : b.ifThen(refusal, [b.statement(report)]);
    return [...tryBases(), ...underWhen(context, [refused])];
  };
  const basePassed = (): t.Expression =>
    b.and([...(plan.mayBeUnset ? [base] : []), b.binary(refusal, '===', b.nothing())]);
  const widened = (): t.Statement[] => {
    if (!file.settings.inclusivePre) return [...tryBases(), b.ifThen(b.not(basePassed()), own.pre!())];
    const narrowed = names.take('__narrowed');
    return [
      ...tryBases(),
      b.declare('const', [
        narrowed,
        b.and([basePassed(), ...whenTests(context), file.names.helper('demandsMore')]),
      ]),
      ...own.pre!(narrowed),
    ];
  };

  const inherited: Layer = {
    start: () => [
      b.declare(
        'const',
        [base, callMarked(plan, 'inherited', [b.number(index)], context)],
        [bound, valueUnderWhen(context, b.invoke(base, 'bind', [b.self(), 'arguments'], plan.mayBeUnset))],
      ),
      ...underWhen(context, noteRun(context, b.optionalMember(base, 'base'))),
      ...(isAsync || (requires && returnsPromises) ? [b.declare('let', pending)] : []),
    ],
    pre: requires ? require : undefined,
    entry:
      (contract?.invariantOnEntry ?? plan.contract.invariantOnEntry ?? file.settings.invariantOnEntry)
        ? provided('doubleCheck', () => run('entry', at('entry')))
        : undefined,
    old: provided('post', () => run('old', at('entry'))),
    onYield: fn.generator
      ? provided('post', (value: string) => run('onYield', at('exit'), value))
      : undefined,
    exitAfterThrow: provided('doubleCheck', (error: string) => run('exit', after(error))),
    onThrow: provided('post', (error: string) => run('onThrow', after(error), error)),
    exit: provided('doubleCheck', () => run('exit', at('exit'))),
    post: provided<Layer['post']>('post', ({ name }) =>
      returnsPromises && hasResult
        ? underWhen(context, [b.set(name!, b.logical(call('post', at('exit'), name!), '??', name!))])
        : run('post', at('exit'), hasResult ? name! : b.nothing()),
    ),
    readsResult: hasResult && isOn('post'),
    replacesResult: returnsPromises,
  };
  return [inherited, own.pre ? { ...own, pre: widened } : own];
}
