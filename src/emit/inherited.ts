import type * as t from '@babel/types';
import type { ClauseKind } from '../model.ts';
import * as b from './build.ts';
import { callMarked, type ClassPlan } from './class-plan.ts';
import { callRuntime, modeOf, type Context } from './context.ts';
import type { Layer } from './layers.ts';
import { noteRun, underWhen, valueUnderWhen, whenTests } from './when.ts';

/*
 *   const __base = __Savings.inherited(0), __bound = __base?.bind(this, arguments);
 *   if (!__base?.accepts(this, __bound)) { own pre }
 *   __base?.old(this, __bound);
 *   …
 *
 * Only the running program knows the bases. A step gives a promise if an inherited clause is async, else nothing.
 */

export function withInherited(
  own: Layer,
  fn: t.Function,
  index: number,
  plan: ClassPlan,
  context: Context,
): Layer[] {
  const { file, names } = context;
  const contract = file.functions.get(fn);
  const isOn = (kind: ClauseKind): boolean =>
    modeOf(file, plan.contract, kind) !== 'off' || (!!contract && modeOf(file, contract, kind) !== 'off');
  if (!isOn('pre') && !isOn('post') && !isOn('doubleCheck')) return [own];
  const isAsync = contract?.async ?? !!fn.async;
  const returnsPromises = !isAsync && !fn.generator;

  const [base, bound, pending] = [names.take('__base'), names.take('__bound'), names.take('__pending')];
  const call = (step: string, ...args: string[]): t.Expression =>
    b.at(b.invoke(base, step, [b.self(), bound, ...args], true), (fn as t.ClassMethod).key);
  const run = (step: string, ...args: string[]): t.Statement[] =>
    underWhen(context, [
      isAsync
        ? b.ifThen(b.assign(pending, call(step, ...args)), [b.statement(b.wait(pending))])
        : b.statement(call(step, ...args)),
    ]);
  const provided = <T>(kind: ClauseKind, step: T): T | undefined => (isOn(kind) ? step : undefined);

  // An own `pre` that is off may have widened the inherited one, which therefore cannot be demanded.
  const requires = isOn('pre') && !contract?.clauses.some(({ kind }) => kind === 'pre');
  const require = (): t.Statement[] =>
    returnsPromises
      ? underWhen(context, [b.ifThen(b.assign(pending, call('require')), [b.returns(pending)])])
      : run('require');
  const widened = (): t.Statement[] => {
    const accepted = names.take('__accepted');
    const settle = isAsync
      ? [
          b.ifThen(b.and([...whenTests(context), callRuntime(context, 'isPromise', [accepted])]), [
            b.set(accepted, b.wait(accepted)),
          ]),
        ]
      : [];
    const asked = [
      b.declare(isAsync ? 'let' : 'const', [accepted, valueUnderWhen(context, call('accepts'))]),
      ...settle,
    ];
    return [
      ...asked,
      ...(file.settings.inclusivePre ? own.pre!(accepted) : [b.ifThen(b.not(accepted), own.pre!())]),
    ];
  };

  const inherited: Layer = {
    start: () => [
      b.declare(
        'const',
        [base, callMarked(plan, 'inherited', [b.number(index)], context)],
        [bound, valueUnderWhen(context, b.invoke(base, 'bind', [b.self(), 'arguments'], true))],
      ),
      ...underWhen(context, noteRun(context, base)),
      ...(isAsync || (requires && returnsPromises) ? [b.declare('let', pending)] : []),
    ],
    pre: requires ? require : undefined,
    entry:
      (contract?.invariantOnEntry ?? file.settings.invariantOnEntry)
        ? provided('doubleCheck', () => run('entry'))
        : undefined,
    old: provided('post', () => run('old')),
    onYield: fn.generator ? provided('post', (value: string) => run('onYield', value)) : undefined,
    exitAfterThrow: provided('doubleCheck', (error: string) => run('exitAfter', error)),
    onThrow: provided('post', (error: string) => run('onThrow', error)),
    exit: provided('doubleCheck', () => run('exit')),
    post: provided<Layer['post']>('post', ({ name }) =>
      returnsPromises
        ? underWhen(context, [b.set(name!, b.logical(call('post', name!), '??', name!))])
        : run('post', name!),
    ),
    readsResult: isOn('post'),
    replacesResult: returnsPromises,
  };
  return [inherited, own.pre ? { ...own, pre: widened } : own];
}
