import type * as t from '@babel/types';
import { dropsValue, type FunctionContract } from '../../model.ts';
import * as b from '../ast/build.ts';
import { callsEval } from '../ast/hoisting.ts';
import { ContractChecks } from '../checks/contract-checks.ts';
import { site } from '../checks/report.ts';
import { callRuntime, type Context, type Reporter } from '../context.ts';
import { modeOf } from '../file-state.ts';
import { bindMentioned } from './inheritable-parameters.ts';

/*
 * A second copy of a method's contract, for its overrides to run (runtime/class/method.ts has the shape):
 *
 *   bind(__self, __arguments) { let { 0: x } = __arguments; return { __up: this.base.bind(…), x, __old: void 0 }; },
 *   pre(__self, { __up, x }, __at) { …; if (!(x > 0)) return __refuse(…); },
 *   post(__self, { __up, x, __old }, __at, __result) { this.base.post(…); … }
 *
 * It is written inside the class, so `#private` names work. The instance comes as an argument and not as `this`,
 * because V8 does not inline through `call`.
 */

/** `mayHaveBase`: it is an interface's, or its class extends or implements something. */
export function inheritableSteps(
  fn: t.Function,
  contract: FunctionContract,
  outer: Context,
  mayHaveBase: boolean,
): t.ObjectMember[] {
  const { file, names } = outer;
  const { tree } = file;
  const [self, args, bound, up, skip, at, received] = [
    '__self',
    '__arguments',
    '__bound',
    '__up',
    '__skip',
    '__at',
    '__result',
  ].map((name) => names.take(name)) as Names;
  const needsThis = [...contract.clauses.map((clause) => clause.fn), ...fn.params].some(
    (root) => callsEval(tree, root) || tree.some(root, (node) => node.type === 'Super'),
  );
  const standIns = new Map(outer.standIns).set('arguments', args);
  if (!needsThis) standIns.set('this', self);
  const context: Context = { ...outer, copies: true, nested: false, standIns };
  const report: Reporter['report'] = (given, inner) =>
    b.statement(callRuntime(inner, 'failAt', [at, ...given]));
  const checks = new ContractChecks(contract, context, { ungated: true, report, traced: at });
  if (!checks.clauses.length) return [];

  const binding = bindMentioned(fn, checks.clauses, args, context);
  const olds = checks.olds.map(({ name }) => name);
  // The runtime knows `__up` by that name; the other keys are this contract's own.
  const state: [string, string][] = [
    ...(mayHaveBase ? [['__up', up] as [string, string]] : []),
    ...[...(checks.guard ? [skip] : []), ...binding.variables].map((name): [string, string] => [
      name === '__up' ? '' : name,
      name,
    ]),
  ];
  const unpacked = (...more: string[]): t.ObjectPattern =>
    b.inline(b.pattern([...state, ...more.map((name): [string, string] => [name, name])]));
  const base = (): t.Expression => b.member(b.self(), 'base');
  const callBase = (name: string, ...rest: string[]): t.Expression =>
    b.invoke(base(), name, [self, up, at, ...rest]);

  /** Where `super` is mentioned, the statements go into a method whose `this` and `super` are those of `fn`. */
  function withThis(body: t.Statement[]): t.Statement[] {
    if (!needsThis) return body;
    const home = b.object([
      { ...b.property('parent', b.member(b.self(), 'parent')), key: b.id('__proto__') },
      b.method('run', [], body, tree.awaits(body)),
    ]);
    return [b.returns(b.invoke(b.member(home, 'run'), 'call', [self]))];
  }

  function step(
    name: string,
    params: (string | t.Node)[],
    first: t.Statement[],
    own: t.Statement[],
  ): t.ObjectMethod[] {
    const body = [...first, ...(checks.guard ? [b.ifThen(skip, [b.returns()])] : []), ...withThis(own)];
    return own.length ? [b.method(name, [self, ...params], body, tree.awaits(body))] : [];
  }

  const baseFirst = (name: string, ...rest: string[]): t.Statement[] =>
    mayHaveBase ? [b.statement(callBase(name, ...rest))] : [];
  const doubleCheck = (name: string): t.ObjectMethod[] =>
    step(name, [unpacked(), at], baseFirst(name), checks.run('doubleCheck'));
  const receiving = (kind: 'post' | 'onThrow' | 'onYield', before: t.Statement[] = []): t.ObjectMethod[] =>
    step(
      kind,
      [unpacked(...olds), at, received],
      baseFirst(kind, received),
      checks.run(kind, { argument: received }, before),
    );
  const basePasses = mayHaveBase
    ? [b.ifThen(b.binary(callBase('pre'), '===', b.nothing()), [b.returns()])]
    : [];
  const stored = [...checks.takeOlds(), ...olds.map((name) => b.set(b.member(bound, name), name))];

  const bindFirst = [
    ...(mayHaveBase ? [[up, b.invoke(base(), 'bind', [self, args])]] : []),
    ...(checks.guard ? [[skip, checks.guard]] : []),
  ] as [string, b.Value][];
  const boundState = b.inline(
    b.object([
      ...state.map(([key, name]) => b.property(key, name)),
      ...olds.map((name) => b.property(name, b.nothing())),
    ]),
  );
  // An error in binding is only reported, unless an enforced clause needs what threw it.
  const observed = checks.clauses.filter(({ kind }) => modeOf(file, contract, kind) === 'observe');
  const enforced = checks.clauses.filter((clause) => !observed.includes(clause));
  const isObserved =
    binding.mayThrow && observed.length > 0 && !bindMentioned(fn, enforced, args, context).mayThrow;
  return [
    ...(isObserved
      ? [b.property('observed', site(contract.call, checks.contextFor(observed[0]!), true))]
      : []),
    b.method(
      'bind',
      [self, args],
      [
        ...(bindFirst.length ? [b.declare('const', ...bindFirst)] : []),
        ...withThis([...binding.statements, b.returns(boundState)]),
      ],
    ),
    ...step('pre', [unpacked(), at], basePasses, triedPre(checks, context)),
    ...((contract.invariantOnEntry ?? file.settings.invariantOnEntry) ? doubleCheck('entry') : []),
    ...step(
      'old',
      [bound, at],
      [...(state.length ? [b.declare('const', [unpacked(), bound])] : []), ...baseFirst('old')],
      stored,
    ),
    ...doubleCheck('exit'),
    // No override has the value that such a `post` looks at.
    ...(dropsValue(contract) && checks.readsResult
      ? []
      : receiving('post', contract.async || fn.generator ? [] : checks.expectSettled(received))),
    ...receiving('onThrow'),
    ...receiving('onYield'),
  ];
}

type Names = [string, string, string, string, string, string, string];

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
