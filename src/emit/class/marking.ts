import type * as t from '@babel/types';
import * as b from '../ast/build.ts';
import { ContractChecks } from '../checks/contract-checks.ts';
import { underWhen, valueUnderWhen } from '../checks/when.ts';
import { callRuntime, insideFunction, rewriteExpression, type Context } from '../context.ts';
import type { ClassPlan } from '../file-state.ts';

/** The static block that marks the class, before any other static initialiser. */
export function marking(plan: ClassPlan, methods: t.Expression[], outer: Context): t.StaticBlock {
  const { contract, variable, marker } = plan;
  const { tree } = outer.file;
  const context = insideFunction(contract.staticBlock, outer);
  const description = b.record({
    doubleCheck: doubleCheckFunction(plan, context),
    reads: plan.fieldReads && b.array([...plan.fieldReads.names].map(b.string)),
    implements: contract.implements && rewriteExpression(contract.implements, context),
    methods: methods.length > 0 && b.array(methods),
  });
  const mark = b.at(
    callRuntime(context, 'markClass', [
      theClass(plan, context),
      ...(description.properties.length ? [description] : []),
    ]),
    contract.call,
  );
  const body = marker
    ? [
        b.set(marker, b.arrow([], valueUnderWhen(context, mark))),
        ...underWhen(context, [b.set(variable, b.call(marker))]),
      ]
    : underWhen(context, [b.set(variable, mark)]);
  return {
    type: 'StaticBlock',
    body: b.commented(body.map(b.uncounted), tree.parentOf(tree.wrapped(contract.call))!),
    leadingComments: contract.staticBlock.leadingComments ?? null,
  };
}

/** Below ES2022, TypeScript turns the static `this` of a class with an experimental decorator into `undefined`. */
function theClass({ contract: { node } }: ClassPlan, { file }: Context): t.Expression {
  const mayLoseThis = !!node.decorators?.length && !file.babelStripsTypes;
  return mayLoseThis && node.id ? b.logical(b.self(), '??', node.id.name) : b.self();
}

/** Runs the bases' conditions and then the class's, and is not triggered by the methods that they call. */
function doubleCheckFunction(
  { contract, variable, fieldReads }: ClassPlan,
  context: Context,
): t.Expression | undefined {
  const [self, at] = [context.names.take('__self'), context.names.take('__at')];
  const checks = new ContractChecks(contract, context, {
    ungated: true,
    flags: ['class'],
    report: (args, inner) => b.statement(callRuntime(inner, 'failAt', [at, ...args])),
    traced: at,
  });
  if (!checks.clauses.length) return undefined;
  const busy = (): t.MemberExpression => b.member(variable, 'busy');
  const bases = contract.node.superClass ? [b.statement(b.invoke(variable, 'bases', [self, at]))] : [];
  const statements = [...bases, ...checks.run('doubleCheck', { argument: self })];
  if (fieldReads && !fieldReads.measures.length) return b.arrow([self, at], statements);
  return b.arrow(
    [self, at],
    [
      b.ifThen(b.binary(busy(), '===', b.boolean(true)), [b.returns()]),
      b.set(busy(), b.boolean(true)),
      b.attempt(statements, undefined, [b.set(busy(), b.boolean(false))]),
    ],
  );
}
