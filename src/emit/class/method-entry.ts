/*
 * What a class or an interface registers for a method: its key, and the steps of its contract.
 *
 *   contract.interface({ write(n) { contract({ pre }); } })
 *
 *   { methods: [{ key: "write", name: "Writer.write", bind(…) {…}, pre(…) {…} }] }
 */
import type * as t from '@babel/types';
import type { InterfaceUse } from '../../model.ts';
import { nameOf } from '../../read/names.ts';
import { keyName } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { underWhen } from '../checks/when.ts';
import { insideFunction, rewriteExpression, type Context } from '../context.ts';
import { inheritableSteps } from './inheritable-steps.ts';
import { shownName } from './plan.ts';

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
  const clauses = contract
    ? inheritableSteps(fn, contract, insideFunction(fn, outer), inherits || fn.type === 'ObjectMethod')
    : [];
  if (!clauses.length && !inherits) return undefined;
  const flag = (isSet: boolean | undefined): t.Expression | undefined =>
    isSet ? b.boolean(true) : undefined;
  const identity = b.record({
    key,
    name: b.string(shownName(nameOf(file, fn), outer)),
    accessor: fn.kind !== 'method' && b.string(fn.kind),
    async: flag(fn.async || contract?.async),
    seesPromise: flag(contract?.seesPromise),
    generator: flag(fn.generator),
    inclusive: flag(inherits && file.settings.inclusivePre),
  });
  return b.uncounted(b.object([...identity.properties, ...clauses]));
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
