/*
 * The arguments of a call, for the failure of a `post` or an `onThrow` to list. Most are read from their parameters, on
 * the failure path. One that may be assigned or hidden by then is copied on entry.
 *
 *   function f(a, { b }) { contract({ post }); a++; }    →    const __a = a; …; __fail(…, { args: { a: __a, b } })
 */
import type * as t from '@babel/types';
import { realRunnerOf, type FunctionContract } from '../../model.ts';
import { isSecretName } from '../../runtime/violation/print/secret-names.ts';
import { isFunction, isLoop, keyName, parametersOf, variablesOf } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { hint } from '../ast/names.ts';
import type { Context } from '../context.ts';
import type { FileState } from '../file-state.ts';
import { valuesOf } from './operands/captured.ts';

export interface Arguments {
  /** To run before the body. */
  copies: t.Statement[];
  /** Builds the `args` of a failure, if there are any. */
  args: (() => t.Expression) | undefined;
}

export const NO_ARGUMENTS: Arguments = { copies: [], args: undefined };

export function argumentsOf(contract: FunctionContract, { file, names }: Context): Arguments {
  const fn = realRunnerOf(file, contract.call);
  // In a default value, the later parameters are not yet set.
  const isInBody = isFunction(fn) && file.tree.contains(fn.body, contract.call);
  if (file.settings.messages !== 'values' || !isInBody) return NO_ARGUMENTS;
  const values = new Map<string, string>();
  const copies: t.Statement[] = [];
  for (const parameter of parametersOf(fn).flatMap(variablesOf)) {
    const { name } = parameter;
    const access = accessTo(parameter, fn, contract, file);
    const label = secretKeyAbove(parameter, fn, file) ?? name;
    if (access === 'lost' || values.has(label)) continue;
    values.set(label, access === 'direct' ? name : names.take(hint(name, 'argument')));
    if (access === 'copy') copies.push(b.uncounted(b.declare('const', [values.get(label)!, name])));
  }
  return values.size ? { copies, args: () => valuesOf({ values })! } : NO_ARGUMENTS;
}

/** `{ apiKey: key }` is listed as `apiKey`, the name that gets it redacted. */
function secretKeyAbove(node: t.Node, fn: t.Function, file: FileState): string | undefined {
  if (node === fn) return undefined;
  const key = node.type === 'ObjectProperty' ? keyName(node.key, node.computed) : undefined;
  return isSecretName(key) ? key : secretKeyAbove(file.tree.parentOf(node)!, fn, file);
}

/** `lost`: where the contract begins, the name may no longer give what the caller passed. */
function accessTo(
  parameter: t.Identifier,
  fn: t.Function,
  contract: FunctionContract,
  file: FileState,
): 'direct' | 'copy' | 'lost' {
  const { tree } = file;
  const { call, body, clauses } = contract;
  const { writes } = tree.bindingOf(parameter)!;
  const namesakes = tree.namesakesOf(parameter, fn);
  // The variables of a `body` can end up in the same block as the checks.
  const isHidden = namesakes.some(
    ({ owner, declarations }) =>
      tree.contains(owner, call) || (body && tree.runnerOf(declarations[0]!) === body),
  );
  const opensFunction = file.functions.get(fn) === contract;
  if (isHidden || (!opensFunction && writes.length > 0 && !isAssignedOnlyLater(writes, call, fn, file)))
    return 'lost';
  const isHiddenInClause = namesakes.some(({ owner }) =>
    clauses.some((clause) => tree.contains(clause.fn, owner)),
  );
  return writes.length || isHiddenInClause ? 'copy' : 'direct';
}

/** For a block in the middle of a function. A loop or a closure could run a later assignment first. */
function isAssignedOnlyLater(writes: t.Node[], call: t.Node, fn: t.Function, file: FileState): boolean {
  const isLater = (write: t.Node): boolean => write.start! > call.start! && realRunnerOf(file, write) === fn;
  const outer = file.tree.closest(call, (ancestor) => ancestor === fn || isLoop(ancestor));
  return outer === fn && writes.every(isLater);
}

/** `variables` are what the steps of an inherited contract must carry from `copies` to the failure. */
export interface InheritedArguments extends Arguments {
  variables: string[];
}

/**
 * For an inherited clause. `list` is the variable that holds the override's `arguments`, and `bound` are the base's
 * parameters that have a variable already. The others are shown as they were passed, since a default value or a
 * pattern could throw. Each is copied out, as V8 can do without the list only while nothing keeps it.
 */
export function inheritedArguments(
  fn: t.Function,
  list: string,
  bound: string[],
  context: Context,
): InheritedArguments {
  const { file, names } = context;
  const found: InheritedArguments = { copies: [], variables: [], args: undefined };
  if (file.settings.messages !== 'values') return found;

  const readerOf = (parameter: t.Node, index: number): (() => b.Value) => {
    const name = nameOf(parameter);
    if (name && bound.includes(name.name) && !file.tree.namesakesOf(name, fn).length) return () => name.name;
    if (parameter.type === 'RestElement') {
      found.variables.push(list);
      return () => b.invoke(b.array([b.spread(list)]), 'slice', [b.number(index)]);
    }
    const copy = names.take(hint(name?.name, 'argument'));
    const item: t.Expression = { ...b.member(list, ''), property: b.number(index), computed: true };
    found.copies.push(b.declare('const', [copy, item]));
    found.variables.push(copy);
    return () => copy;
  };
  const entries = parametersOf(fn).map((parameter, index) => ({
    key: nameOf(parameter)?.name ?? `arguments[${index}]`,
    read: readerOf(parameter, index),
  }));
  if (entries.length)
    found.args = () => b.inline(b.object(entries.map(({ key, read }) => b.property(key, read()))));
  return found;
}

/** None, for a pattern. */
function nameOf(parameter: t.Node): t.Identifier | undefined {
  if (parameter.type === 'AssignmentPattern') return nameOf(parameter.left);
  if (parameter.type === 'RestElement') return nameOf(parameter.argument);
  return parameter.type === 'Identifier' ? parameter : undefined;
}
