import type * as t from '@babel/types';
import { thisOwnerOf, type ClauseKind, type FunctionContract, type InterfaceUse } from '../model.ts';
import { nameOf } from '../read/names.ts';
import { keyName, parametersOf, variablesOf } from '../syntax/nodes.ts';
import * as b from './build.ts';
import { Checks } from './checks.ts';
import { shownName } from './class-plan.ts';
import { site } from './condition.ts';
import { callRuntime, type Context, type Reporter } from './context.ts';
import { walkLive } from './flags.ts';
import { within } from './function.ts';
import { rewrite, rewriteExpression } from './rewrite.ts';
import { underWhen } from './when.ts';

/*
 * A second copy of a method's contract, for its overrides to run (runtime/method.ts has the shape):
 *
 *   { key: "add", name: "Base.add",
 *     bind(x) { return { x, __old: void 0 }; },
 *     pre({ x }, __at) { if (!(x > 0)) return __refuse(…); },
 *     post({ x, __old }, __at, __result) { … } }
 *
 * It is written inside the class, so `#private` names work, and as methods, so `this` and `super` do.
 */

type Method = t.ClassMethod | t.ObjectMethod;

/** Gives nothing for a method that has no contract and cannot inherit one. */
export function methodEntry(
  fn: Method,
  key: t.Expression,
  outer: Context,
  inherits: boolean,
): t.Expression | undefined {
  const { file } = outer;
  const contract = file.functions.get(fn);
  const clauses = contract ? inheritableClauses(fn, contract, within(fn, outer)) : [];
  if (!clauses.length && !inherits) return undefined;
  const flag = (isSet: boolean | undefined): t.Expression | undefined =>
    isSet ? b.boolean(true) : undefined;
  const identity = b.record({
    key,
    name: b.string(shownName(nameOf(file, fn), outer)),
    accessor: fn.kind !== 'method' && b.string(fn.kind),
    async: flag(contract?.async ?? fn.async),
    generator: flag(fn.generator),
    inclusive: flag(inherits && file.settings.inclusivePre),
  });
  return b.object([...identity.properties, ...clauses]);
}

export function emitInterface({ methods, call }: InterfaceUse, context: Context): t.Expression {
  const entries = methods.flatMap((fn) => {
    const name = keyName(fn.key, fn.computed);
    return (
      methodEntry(
        fn,
        name === undefined ? rewriteExpression(fn.key, context) : b.string(name),
        context,
        false,
      ) ?? []
    );
  });
  if (!entries.length) return b.at(b.object([]), call);
  if (!context.file.when) return b.at(b.record({ methods: b.array(entries) }), call);
  return b.at(
    b.object([
      { ...b.method('methods', [], underWhen(context, [b.returns(b.array(entries))])), kind: 'get' },
    ]),
    call,
  );
}

function inheritableClauses(fn: Method, contract: FunctionContract, outer: Context): t.ObjectMember[] {
  const { file, names } = outer;
  const [at, bound, received, args] = ['__at', '__bound', '__result', '__arguments'].map((name) =>
    names.take(name),
  ) as [string, string, string, string];
  const context: Context = {
    ...outer,
    copies: true,
    nested: false,
    standIns: new Map(outer.standIns).set('arguments', args),
  };
  const report: Reporter['report'] = (given, inner) =>
    b.statement(callRuntime(inner, 'failAt', [at, ...given]));
  const checks = new Checks(contract, context, { ungated: true, report, traced: at });
  if (!checks.clauses.length) return [];

  const { params, variables, usesArguments } = mentionedParameters(fn, checks, {
    ...context,
    standIns: outer.standIns,
  });
  const given = [...variables, ...(usesArguments ? [args] : [])];
  const olds = checks.olds.map(({ name }) => name);
  const unpack = (all: string[]): t.ObjectPattern => b.inline(b.pattern(all.map((name) => [name, name])));
  const state = b.object([
    ...variables.map((name) => b.property(name, name)),
    ...(usesArguments ? [b.property(args, 'arguments')] : []),
    ...olds.map((name) => b.property(name, b.nothing())),
  ]);
  const step = (name: string, stepParams: (string | t.Node)[], body: t.Statement[]): t.ObjectMethod[] =>
    body.length
      ? [
          b.method(
            name,
            stepParams,
            body,
            file.tree.someOwn(
              body,
              (node) =>
                node.type === 'AwaitExpression' ||
                (node.type === 'ForOfStatement' && node.await) ||
                (node.type === 'VariableDeclaration' && node.kind === 'await using'),
            ),
          ),
        ]
      : [];
  const exitStep = (kind: ClauseKind, before: t.Statement[] = []): t.ObjectMethod[] =>
    step(kind, [unpack([...given, ...olds]), at, received], checks.run(kind, { argument: received }, before));
  const refuse: Reporter['report'] = (reasons, inner) =>
    (inner.nested || inner.arrows ? b.throws : b.returns)(callRuntime(inner, 'refuse', reasons));

  const snapshots = Object.values(checks.snapshots()).flat();
  const [first] = checks.clauses
    .map((clause) => checks.contextFor(clause))
    .sort((x, y) => x.reporter!.mode.localeCompare(y.reporter!.mode));
  const bindingMayThrow = params.some((param) => param.type !== 'Identifier');
  return [
    ...(bindingMayThrow && first!.reporter!.mode === 'observe'
      ? [b.property('observed', site(contract.call, first!, true))]
      : []),
    b.method('bind', params, [
      b.returns(b.inline(checks.guard ? b.choose(checks.guard, b.nothing(), state) : state)),
    ]),
    ...step('pre', [unpack(given), at], checks.run('pre', { report: refuse })),
    ...((contract.invariantOnEntry ?? file.settings.invariantOnEntry)
      ? step('entry', [unpack(given), at], checks.run('doubleCheck'))
      : []),
    ...(olds.length
      ? step(
          'old',
          [bound, at],
          [
            ...(given.length ? [b.declare('const', [unpack(given), bound])] : []),
            ...snapshots,
            ...olds.map((name) => b.set(b.member(bound, name), name)),
          ],
        )
      : []),
    ...step('exit', [unpack(given), at], checks.run('doubleCheck')),
    ...exitStep('post', contract.async || fn.generator ? [] : checks.expectSettled(received)),
    ...exitStep('onThrow'),
    ...exitStep('onYield'),
  ];
}

/** The parameters up to the last one that the clauses need. A default value or a pattern is kept only if needed. */
function mentionedParameters(
  fn: Method,
  checks: Checks,
  context: Context,
): { params: t.Node[]; variables: string[]; usesArguments: boolean } {
  const { file } = context;
  const written = parametersOf(fn);
  const needed = new Set<t.Node>();
  const variables = new Set<string>();
  let usesArguments = false;

  const scan = (root: t.Node, isClause: boolean): void =>
    walkLive(file, root, (node) => {
      if (!file.tree.isVariable(node)) return;
      const binding = file.tree.bindingOf(node);
      if (!binding) usesArguments ||= isClause && node.name === 'arguments' && thisOwnerOf(file, node) === fn;
      const param =
        binding?.owner === fn
          ? written.find((candidate) => variablesOf(candidate).some(({ name }) => name === node.name))
          : undefined;
      if (param && isClause) variables.add(node.name);
      if (param && !needed.has(param)) scan(needed.add(param) && param, false);
    });
  for (const clause of checks.clauses) scan(clause.fn, true);

  const params = written.slice(0, written.findLastIndex((param) => needed.has(param)) + 1);
  return {
    params: params.map((param) =>
      needed.has(param) ? undecorated(rewrite(param, context)) : b.id(context.names.take('__unused')),
    ),
    variables: [...variables],
    usesArguments,
  };
}

function undecorated(param: t.Node): t.Node {
  const plain = { ...param, decorators: null } as t.Node;
  return plain.type === 'AssignmentPattern' ? ({ ...plain, left: undecorated(plain.left) } as t.Node) : plain;
}
