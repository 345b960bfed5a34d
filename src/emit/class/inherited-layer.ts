/*
 * The contracts that an override inherits, as a layer around its body. The runtime has joined those of all the bases
 * into one set of steps, which inheritable-steps.ts emitted.
 *
 *   const __base = __Savings.inherited(0), __bound = __base.bind(this, arguments);
 *   const __refusal = __base.pre(this, __bound, "entry Savings.withdraw");
 *   if (__refusal !== void 0) { ⟨own pre⟩ }
 *   __base.enter(this, __bound, "entry Savings.withdraw");
 *   …
 *   __result = __base.leave(this, __bound, "exit Savings.withdraw", __result) ?? __result;
 *
 *   clause                      point in layer.ts      step
 *   doubleCheck                 entry, exit            entry, exit
 *   doubleCheck, after a throw  doubleCheckOnThrow     exitByThrow
 *   onThrow                     onThrow                threw
 *
 * `enter` is the steps `entry` and `old`, and `leave` is `exit` and `post`. They are called apart where only one is
 * needed, or something must run between them. A step gives nothing, or a promise if an inherited clause is async.
 */
import type * as t from '@babel/types';
import { dropsValue, type ClauseKind, type FunctionContract } from '../../model.ts';
import { nameOf } from '../../read/names.ts';
import * as b from '../ast/build.ts';
import { untracked } from '../checks/untrack.ts';
import { noteRun, underWhen, valueUnderWhen, whenTests } from '../checks/when.ts';
import { callRuntime, type Context } from '../context.ts';
import type { ClassPlan } from '../file-state.ts';
import type { InheritedYield, Layer, Result } from '../layer.ts';
import type { Inheritance, StepName } from './known-bases.ts';
import { callMarked, callName, isAnyOnInClass, isOnInClass } from './plan.ts';

export interface Override extends Inheritance {
  fn: t.ClassMethod;
  /** Its place in the class's list of methods. */
  index: number;
}

/** The inherited layer, and the method's own, whose `pre` now runs only if no inherited one passes. */
export function withInherited(own: Layer, override: Override, plan: ClassPlan, context: Context): Layer[] {
  const contract = context.file.functions.get(override.fn);
  if (!override.steps.size || !isAnyOnInClass(context.file, plan.contract, contract)) return [own];
  const inherited = new InheritedChecks(override, plan, context);
  const ownPre = override.steps.has('pre') && own.pre;
  return [inherited.layer(own), ownPre ? { ...own, pre: () => inherited.widenedBy(ownPre) } : own];
}

const KIND_OF_STEP: Record<StepName, ClauseKind> = {
  pre: 'pre',
  entry: 'doubleCheck',
  old: 'post',
  exit: 'doubleCheck',
  post: 'post',
  onThrow: 'post',
  onYield: 'post',
};

class InheritedChecks {
  readonly #override: Override;
  readonly #plan: ClassPlan;
  readonly #context: Context;
  readonly #contract: FunctionContract | undefined;
  /** A step may give a promise, and the override can await it. */
  readonly #isAsync: boolean;
  /** It cannot, but it can return a promise that holds the checks of an async base. */
  readonly #mayReturnPromise: boolean;
  readonly #base: string;
  readonly #bound: string;
  readonly #pending: string;
  readonly #refusal: string;

  constructor(override: Override, plan: ClassPlan, context: Context) {
    const { fn, isKnown } = override;
    this.#override = override;
    this.#plan = plan;
    this.#context = context;
    this.#contract = context.file.functions.get(fn);
    this.#isAsync = !isKnown && !!(fn.async || this.#contract?.async);
    this.#mayReturnPromise = !isKnown && !this.#isAsync && !fn.generator;
    this.#base = context.names.take('__base');
    this.#bound = context.names.take('__bound');
    this.#pending = context.names.take('__pending');
    this.#refusal = context.names.take('__refusal');
  }

  layer(own: Layer): Layer {
    const layer = this.#stepByStep();
    // An own `doubleCheck` runs between the two steps of a pair. A generator that is closed runs `exit` with no `post`.
    if (layer.entry && layer.old && !own.entry)
      Object.assign(layer, { entry: undefined, old: () => this.#run('enter', this.#at('entry')) });
    if (layer.exit && layer.post && !own.exit && !this.#override.fn.generator)
      Object.assign(layer, { exit: undefined, post: (result: Result) => this.#post('leave', result) });
    if (layer.doubleCheckOnThrow && layer.onThrow && !own.doubleCheckOnThrow)
      Object.assign(layer, {
        doubleCheckOnThrow: undefined,
        onThrow: (error: string) => this.#run('leaveByThrow', error),
      });
    return layer;
  }

  #stepByStep(): Layer {
    const { settings } = this.#context.file;
    const { fn } = this.#override;
    const checksOnEntry =
      this.#contract?.invariantOnEntry ?? this.#plan.contract.invariantOnEntry ?? settings.invariantOnEntry;
    const has = <T>(step: StepName, emit: T): T | undefined => (this.#runs(step) ? emit : undefined);
    return {
      start: () => this.#start(),
      pre: this.#demandsPre() ? () => this.#demandPre() : undefined,
      entry: checksOnEntry ? has('entry', () => this.#run('entry', this.#at('entry'))) : undefined,
      old: has('old', () => this.#run('old', this.#at('entry'))),
      inheritedYield: this.#waitsOnYield() ? has('onYield', this.#inheritedYield()) : undefined,
      onYield:
        fn.generator && !this.#waitsOnYield()
          ? has('onYield', (value: string) => this.#run('onYield', this.#at('exit'), value))
          : undefined,
      doubleCheckOnThrow: has('exit', (error: string) => this.#run('exitByThrow', error)),
      onThrow: has('onThrow', (error: string) => this.#run('threw', error)),
      exit: has('exit', () => this.#run('exit', this.#at('exit'))),
      post: has('post', (result: Result) => this.#post('post', result)),
      readsResult: !dropsValue(this.#contract) && this.#runs('post'),
      replacesResult: this.#mayReturnPromise,
    };
  }

  /** One `pre` that passes is enough. With `inclusivePre` the override's own must pass, and the bases settle the blame. */
  widenedBy(ownPre: NonNullable<Layer['pre']>): t.Statement[] {
    const context = this.#context;
    const { mayBeUnset } = this.#plan;
    if (!context.file.settings.inclusivePre) {
      const refused = b.binary(this.#refusal, '!==', b.nothing());
      return [
        ...this.#tryBases(),
        b.ifThen(mayBeUnset ? b.logical(b.not(this.#base), '||', refused) : refused, ownPre()),
      ];
    }
    const basePassed = b.and([
      ...(mayBeUnset ? [this.#base] : []),
      b.binary(this.#refusal, '===', b.nothing()),
    ]);
    const narrowed = context.names.take('__narrowed');
    const why = b.and([basePassed, ...whenTests(context), context.file.names.helper('demandsMore')]);
    return [...this.#tryBases(), b.declare('const', [narrowed, why]), ...ownPre(narrowed)];
  }

  #runs(step: StepName): boolean {
    const isOn = isOnInClass(this.#context.file, this.#plan.contract, KIND_OF_STEP[step], this.#contract);
    return isOn && this.#override.steps.has(step);
  }

  /** An own `pre` that is off may have widened the inherited one, which therefore cannot be demanded. */
  #demandsPre(): boolean {
    return this.#runs('pre') && !this.#contract?.clauses.some(({ kind }) => kind === 'pre');
  }

  #start(): t.Statement[] {
    const context = this.#context;
    const link = callMarked(this.#plan, 'inherited', [b.number(this.#override.index)], context);
    const bind = b.invoke(this.#base, 'bind', [b.self(), 'arguments'], this.#plan.mayBeUnset);
    const needsPending = this.#isAsync || (this.#demandsPre() && this.#mayReturnPromise);
    return [
      b.declare(
        'const',
        [this.#base, link],
        [this.#bound, valueUnderWhen(context, untracked(bind, context))],
      ),
      ...underWhen(context, noteRun(context, b.optionalMember(this.#base, 'base'))),
      ...(needsPending ? [b.declare('let', this.#pending)] : []),
    ];
  }

  #tryBases(): t.Statement[] {
    const context = this.#context;
    const refusal = this.#refusal;
    const verdict = valueUnderWhen(context, this.#call('pre', this.#at('entry')));
    if (!this.#isAsync) return [b.declare('const', [refusal, verdict])];
    const isPending = b.and([...whenTests(context), callRuntime(context, 'isPromise', [refusal])]);
    return [b.declare('let', [refusal, verdict]), b.ifThen(isPending, [b.set(refusal, b.wait(refusal))])];
  }

  #demandPre(): t.Statement[] {
    const isNested = this.#context.file.settings.untrack.length > 0;
    const args = [this.#refusal, this.#at('entry'), this.#bound, ...(isNested ? [b.boolean(true)] : [])];
    const report = untracked(
      b.at(b.invoke(this.#base, 'refused', args), this.#override.fn.key),
      this.#context,
    );
    const refused = this.#mayReturnPromise
      ? b.ifThen(b.and([this.#refusal, b.assign(this.#pending, report)]), [b.returns(this.#pending)])
      : b.ifThen(this.#refusal, [b.statement(report)]);
    return [...this.#tryBases(), ...underWhen(this.#context, [refused])];
  }

  #post(step: 'post' | 'leave', { name }: Result): t.Statement[] {
    if (dropsValue(this.#contract)) return this.#run(step, this.#at('exit'), b.nothing());
    if (!this.#mayReturnPromise) return this.#run(step, this.#at('exit'), name!);
    return underWhen(this.#context, [
      b.set(name!, b.logical(this.#call(step, this.#at('exit'), name!), '??', name!)),
    ]);
  }

  #waitsOnYield(): boolean {
    return !!this.#override.fn.generator && this.#isAsync;
  }

  #inheritedYield(): InheritedYield {
    const { mayBeUnset } = this.#plan;
    return {
      check: (value) => valueUnderWhen(this.#context, this.#call('onYield', this.#at('exit'), value)),
      mayWait: () => (mayBeUnset ? b.optionalMember : b.member)(this.#base, 'checksYields'),
    };
  }

  #run(step: string, ...args: b.Value[]): t.Statement[] {
    const call = this.#call(step, ...args);
    const awaited = (): t.Statement =>
      b.ifThen(b.assign(this.#pending, call), [b.statement(b.wait(this.#pending))]);
    return underWhen(this.#context, [this.#isAsync ? awaited() : b.statement(call)]);
  }

  #call(step: string, ...args: b.Value[]): t.Expression {
    const call = b.invoke(this.#base, step, [b.self(), this.#bound, ...args], this.#plan.mayBeUnset);
    return untracked(b.at(call, this.#override.fn.key), this.#context);
  }

  #at(phase: 'entry' | 'exit'): t.Expression {
    return callName(phase, nameOf(this.#context.file, this.#override.fn), this.#context);
  }
}
