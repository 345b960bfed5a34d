/*
 * The static block that marks a class. It comes before any other static initialiser, which might use the class.
 *
 *   static { contract.class(this, { doubleCheck: (self) => self.count >= 0 }); }
 *
 *   static {
 *     __Counter = __defineClass(this, {
 *       name: "Counter",
 *       doubleCheck: (__self, __at) => {
 *         if (__Counter.busy) return;
 *         __Counter.busy = true;
 *         try { if (!(__self.count >= 0)) __failAt(__at, …); } catch (__error) { __Counter.busy = false; throw __error; }
 *         __Counter.busy = false;
 *       },
 *     });
 *   }
 */
import type * as t from '@babel/types';
import type { ClassContract } from '../../model.ts';
import { isConstructor } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { ContractChecks } from '../checks/contract-checks.ts';
import { reportTo } from '../checks/report.ts';
import { underWhen, valueUnderWhen } from '../checks/when.ts';
import { callRuntime, insideFunction, rewriteExpression, type Context } from '../context.ts';
import type { ClassPlan, FileState } from '../file-state.ts';
import { functionFieldsOf } from './function-fields.ts';
import { shownName } from './plan.ts';

export function marking(plan: ClassPlan, methods: t.Expression[], outer: Context): t.StaticBlock {
  const { contract, variable, marker } = plan;
  const { tree } = outer.file;
  const context = insideFunction(contract.staticBlock, outer);
  const name = shownName(contract.name, context);
  const fields = functionFieldsOf(outer.file, contract);
  const description = b.record({
    name: !!name && b.string(name),
    doubleCheck: doubleCheckFunction(plan, context),
    touches: !!plan.touchesOnly?.size && b.array([...plan.touchesOnly].map(b.string)),
    filledLater: isFilledLater(contract, outer.file) && b.boolean(true),
    implements: contract.implements && rewriteExpression(contract.implements, context),
    methods: methods.length > 0 && b.array(methods),
    functionFields: fields.length > 0 && b.array(fields.map(b.string)),
  });
  const define = outer.file.settings.messages === 'values' ? 'defineClass' : 'defineClassBriefly';
  const mark = b.at(
    callRuntime(context, define, [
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

function isFilledLater({ node }: ClassContract, { functions }: FileState): boolean {
  return node.body.body.some((member) => isConstructor(member) && functions.get(member)?.optsOut);
}

/** Below ES2022, TypeScript turns the static `this` of a class with an experimental decorator into `undefined`. */
function theClass({ contract: { node } }: ClassPlan, { file }: Context): t.Expression {
  const mayLoseThis = !!node.decorators?.length && !file.babelStripsTypes;
  return mayLoseThis && node.id ? b.logical(b.self(), '??', node.id.name) : b.self();
}

/** Runs the bases' conditions and then the class's, and is not triggered by the methods that they call. */
function doubleCheckFunction({ contract, variable }: ClassPlan, context: Context): t.Expression | undefined {
  const [self, at] = [context.names.take('__self'), context.names.take('__at')];
  const checks = new ContractChecks(contract, context, {
    ungated: true,
    flags: ['class'],
    report: reportTo('failAt', at),
    traced: at,
  });
  if (!checks.clauses.length) return undefined;
  const busy = (): t.MemberExpression => b.member(variable, 'busy');
  const bases = contract.node.superClass ? [b.statement(b.invoke(variable, 'bases', [self, at]))] : [];
  const statements = [...bases, ...checks.run('doubleCheck', { argument: self })];
  const release = (): t.Statement => b.set(busy(), b.boolean(false));
  // As in reentry-guard.ts, a `catch` and not a `finally`, which V8 runs more slowly.
  return b.arrow(
    [self, at],
    [
      b.ifThen(busy(), [b.returns()]),
      b.set(busy(), b.boolean(true)),
      b.attempt(statements, ['__error', [release(), b.throws('__error')]]),
      release(),
    ],
  );
}
