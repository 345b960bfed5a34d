/*
 * A second copy of a method's contract, cut into steps for its overrides to run. runtime/class/method.ts has the shape.
 *
 *   m(x) { contract({ pre: () => x > 0, post: () => this.n > old(this.n) }); … }
 *
 *   bind(__self, __arguments) { let { 0: x } = __arguments; return { x, __old: void 0 }; },
 *   pre(__self, { x }, __at) { if (!(x > 0)) return __refuse(…); },
 *   old(__self, __bound, __at) { const __old = __self.n; __bound.__old = __old; },
 *   post(__self, { x, __old }, __at, __result) { if (!(__self.n > __old)) __failAt(__at, …); }
 *
 * It is written inside the class, so `#private` names work. The instance comes as an argument and not as `this`,
 * because V8 does not inline through `call`. If the method may itself inherit, each step runs that of `this.base` first.
 */
import type * as t from '@babel/types';
import { dropsValue, type FunctionContract } from '../../model.ts';
import * as b from '../ast/build.ts';
import { callsEval } from '../ast/hoisting.ts';
import { inheritedArguments, type InheritedArguments } from '../checks/arguments.ts';
import { ContractChecks } from '../checks/contract-checks.ts';
import { reportTo, site } from '../checks/report.ts';
import { callRuntime, type Context } from '../context.ts';
import { clausesOn, modeOf } from '../file-state.ts';
import { bindMentioned, type BoundParameters } from './inheritable-parameters.ts';

export function inheritableSteps(
  fn: t.Function,
  contract: FunctionContract,
  context: Context,
  mayHaveBase: boolean,
): t.ObjectMember[] {
  return clausesOn(context.file, contract).length
    ? new StepWriter(fn, contract, context, mayHaveBase).all()
    : [];
}

/** The parameters of the steps, and the variables that `bind` keeps. */
type StepNames = Record<'self' | 'args' | 'bound' | 'up' | 'skip' | 'at' | 'received', string>;

/** No variable has this name. */
const KEY_OF_USERS_UP = '';

class StepWriter {
  readonly #fn: t.Function;
  readonly #contract: FunctionContract;
  readonly #context: Context;
  readonly #mayHaveBase: boolean;
  /** The clauses mention `super`, or could through `eval`, so they need a real `this`. */
  readonly #needsThis: boolean;
  readonly #names: StepNames;
  readonly #checks: ContractChecks;
  readonly #parameters: BoundParameters;
  /** The arguments that a failed `post` or `onThrow` lists. */
  readonly #listed: InheritedArguments | undefined;

  constructor(fn: t.Function, contract: FunctionContract, outer: Context, mayHaveBase: boolean) {
    const { tree } = outer.file;
    const take = (name: string): string => outer.names.take(name);
    this.#fn = fn;
    this.#contract = contract;
    this.#mayHaveBase = mayHaveBase;
    this.#names = {
      self: take('__self'),
      args: take('__arguments'),
      bound: take('__bound'),
      up: take('__up'),
      skip: take('__skip'),
      at: take('__at'),
      received: take('__result'),
    };
    const { self, args, at } = this.#names;
    this.#needsThis = [...contract.clauses.map((clause) => clause.fn), ...fn.params].some(
      (root) => callsEval(tree, root) || tree.some(root, (node) => node.type === 'Super'),
    );
    const standIns = new Map(outer.standIns).set('arguments', args);
    if (!this.#needsThis) standIns.set('this', self);
    this.#context = { ...outer, copies: true, nested: false, standIns };
    const report = reportTo('failAt', at);
    this.#checks = new ContractChecks(contract, this.#context, { ungated: true, report, traced: at });
    this.#parameters = bindMentioned(fn, this.#checks.clauses, args, this.#context);
    const listsArguments = this.#checks.clauses.some(({ kind }) => kind === 'post' || kind === 'onThrow');
    this.#listed = listsArguments
      ? inheritedArguments(fn, args, this.#parameters.variables, this.#context)
      : undefined;
  }

  all(): t.ObjectMember[] {
    const checksOnEntry = this.#contract.invariantOnEntry ?? this.#context.file.settings.invariantOnEntry;
    return [
      ...this.#observedBinding(),
      this.#bind(),
      ...this.#pre(),
      ...(checksOnEntry ? this.#doubleCheck('entry') : []),
      ...this.#old(),
      ...this.#doubleCheck('exit'),
      ...this.#post(),
      ...this.#receiving('onThrow'),
      ...this.#receiving('onYield'),
    ];
  }

  /** An error in binding is only reported, at this site, unless an enforced clause needs what threw it. */
  #observedBinding(): t.ObjectProperty[] {
    const context = this.#context;
    const { clauses } = this.#checks;
    const observed = clauses.filter(({ kind }) => modeOf(context.file, this.#contract, kind) === 'observe');
    if (!this.#parameters.mayThrow || !observed[0]) return [];
    const enforced = clauses.filter((clause) => !observed.includes(clause));
    if (bindMentioned(this.#fn, enforced, this.#names.args, context).mayThrow) return [];
    return [b.property('observed', site(this.#contract.call, this.#checks.contextFor(observed[0]), true))];
  }

  /** Gives the object that carries one call's state from step to step. */
  #bind(): t.ObjectMethod {
    const { self, args, up, skip } = this.#names;
    const first: [string, b.Value][] = [];
    if (this.#mayHaveBase) first.push([up, b.invoke(b.member(b.self(), 'base'), 'bind', [self, args])]);
    if (this.#checks.guard) first.push([skip, this.#checks.guard]);
    const state = b.object([
      ...this.#state().map(([key, name]) => b.property(key, name)),
      ...this.#olds().map((name) => b.property(name, b.nothing())),
    ]);
    return b.method(
      'bind',
      [self, args],
      [
        ...(first.length ? [b.declare('const', ...first)] : []),
        ...this.#withThis([
          ...this.#parameters.statements,
          ...(this.#listed?.copies ?? []),
          b.returns(b.inline(state)),
        ]),
      ],
    );
  }

  #pre(): t.ObjectMethod[] {
    const basePassed = b.ifThen(b.binary(this.#callBase('pre'), '===', b.nothing()), [b.returns()]);
    const own = triedPre(this.#checks, this.#context);
    return this.#step('pre', [this.#unpacked(), this.#names.at], this.#mayHaveBase ? [basePassed] : [], own);
  }

  #doubleCheck(name: 'entry' | 'exit'): t.ObjectMethod[] {
    return this.#step(
      name,
      [this.#unpacked(), this.#names.at],
      this.#baseFirst(name),
      this.#checks.run('doubleCheck'),
    );
  }

  #old(): t.ObjectMethod[] {
    const { bound, at } = this.#names;
    const store = this.#olds().map((name) => b.set(b.member(bound, name), name));
    const own = [...this.#checks.takeOlds(), ...store];
    const first = this.#baseFirst('old');
    const state = this.#stateUsedBy([...first, ...own]);
    const unpack = state.length ? [b.declare('const', [b.inline(b.pattern(state)), bound])] : [];
    return this.#step('old', [bound, at], [...unpack, ...first], own);
  }

  #post(): t.ObjectMethod[] {
    const contract = this.#contract;
    // No override has the value that such a `post` looks at.
    if (dropsValue(contract) && this.#checks.readsResult) return [];
    const isSettled = contract.async || this.#fn.generator;
    return this.#receiving('post', isSettled ? [] : this.#checks.expectSettled(this.#names.received));
  }

  #receiving(kind: 'post' | 'onThrow' | 'onYield', before: t.Statement[] = []): t.ObjectMethod[] {
    const { at, received } = this.#names;
    const details = { args: kind === 'onYield' ? undefined : this.#listed?.args };
    const own = this.#checks.run(kind, { argument: received, details }, before);
    return this.#step(
      kind,
      [this.#unpacked(this.#olds()), at, received],
      this.#baseFirst(kind, received),
      own,
    );
  }

  /** A step with no checks of its own is left out, and the runtime goes straight to the base's. */
  #step(
    name: string,
    params: (string | t.Node)[],
    first: t.Statement[],
    own: t.Statement[],
  ): t.ObjectMethod[] {
    if (!own.length) return [];
    const onReentry = this.#checks.guard ? [b.ifThen(this.#names.skip, [b.returns()])] : [];
    const body = [...first, ...onReentry, ...this.#withThis(own)];
    return [b.method(name, [this.#names.self, ...params], body, this.#context.file.tree.awaits(body))];
  }

  /** The keys and variables of the state. The runtime knows `__up` by that name, so a user's `__up` gets another key. */
  #state(): [key: string, name: string][] {
    const { up, skip } = this.#names;
    const variables = new Set([...this.#parameters.variables, ...(this.#listed?.variables ?? [])]);
    const own = [...(this.#checks.guard ? [skip] : []), ...variables];
    const entries = own.map((name): [string, string] => [name === '__up' ? KEY_OF_USERS_UP : name, name]);
    return this.#mayHaveBase ? [['__up', up], ...entries] : entries;
  }

  #stateUsedBy(statements: t.Statement[]): [key: string, name: string][] {
    const { tree } = this.#context.file;
    const isMentioned = (name: string): boolean =>
      statements.some((root) => tree.some(root, (node) => 'name' in node && node.name === name));
    return this.#state().filter(
      ([, name]) => this.#needsThis || name === this.#names.skip || isMentioned(name),
    );
  }

  #olds(): string[] {
    return this.#checks.olds.map(({ name }) => name);
  }

  #unpacked(more: string[] = []): t.ObjectPattern {
    return b.inline(b.pattern([...this.#state(), ...more.map((name): [string, string] => [name, name])]));
  }

  #baseFirst(name: string, ...rest: string[]): t.Statement[] {
    return this.#mayHaveBase ? [b.statement(this.#callBase(name, ...rest))] : [];
  }

  #callBase(name: string, ...rest: string[]): t.Expression {
    const { self, up, at } = this.#names;
    return b.invoke(b.member(b.self(), 'base'), name, [self, up, at, ...rest]);
  }

  /** Where `super` is mentioned, the statements go into a method whose `this` and `super` are those of the original. */
  #withThis(body: t.Statement[]): t.Statement[] {
    if (!this.#needsThis) return body;
    const home = b.object([
      { ...b.property('parent', b.member(b.self(), 'parent')), key: b.id('__proto__') },
      b.method('run', [], body, this.#context.file.tree.awaits(body)),
    ]);
    return [b.returns(b.invoke(b.member(home, 'run'), 'call', [this.#names.self]))];
  }
}

/** An inherited `pre` is only tried: it returns its failure, which a nested function has to throw to it. */
function triedPre(checks: ContractChecks, context: Context): t.Statement[] {
  let isThrown = false;
  const statements = checks.run('pre', {
    report(reasons, inner) {
      const isNested = !!(inner.nested || inner.arrows);
      isThrown ||= isNested;
      return (isNested ? b.throws : b.returns)(callRuntime(inner, 'refuse', reasons));
    },
  });
  if (!isThrown) return statements;
  const thrown = context.names.take('__thrown');
  return [b.attempt(statements, [thrown, [b.returns(callRuntime(context, 'asRefusal', [thrown]))]])];
}
