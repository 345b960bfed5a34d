/*
 * The `every` and `some` calls of a condition, and what may be done with them so that a failure can name an item.
 * witness.ts does it.
 */
import type * as t from '@babel/types';
import {
  isCall,
  isFunctionLiteral,
  isMember,
  isWrapper,
  methodOf,
  unwrap,
  variablesOf,
  type Call,
  type FunctionLiteral,
  type Member,
} from '../../../syntax/nodes.ts';
import type { Tree } from '../../../syntax/tree.ts';
import { callsEval } from '../../ast/hoisting.ts';
import type { Context } from '../../context.ts';
import { mustStayInChain, readsItsSyntax } from './operand-rules.ts';

/** The condition, or the answer of a callback in it, that searches stand in. */
export interface Verdict {
  /** The truth that leads to a failure. */
  failsAt: boolean;
  /** From that truth to the report, none of the user's code runs, and nothing is awaited. */
  failsAtOnce: boolean;
}

export interface Search {
  call: Call;
  callee: Member;
  /** The answer of the callback that ends the search: `true` for a `some`. */
  stopsAt: boolean;
  /** As in `Verdict`, for the answer that ends the search. */
  failsAtOnce: boolean;
}

/** The macros that are plain values. Any other may change what a callback returns. */
const VALUE_MACROS = new Set(['old', 'current', 'result', 'debug', 'version']);

/** A true `some` is a cause only where it counts against the condition, as under a `!`. */
export function searchOf(call: t.Node, root: t.Node, verdict: Verdict, context: Context): Search | undefined {
  if (!isCall(call) || !call.arguments.length) return undefined;
  const callee = unwrap(call.callee);
  const method = methodOf(call);
  if (!isMember(callee) || (method !== 'every' && method !== 'some') || readsItsSyntax(call, context))
    return undefined;
  const stopsAt = method === 'some';
  const { truth, isDirect } = followUp(call, stopsAt, root, context.file.tree);
  const fails = truth === verdict.failsAt;
  return fails || !stopsAt
    ? { call, callee, stopsAt, failsAtOnce: verdict.failsAtOnce && fails && isDirect }
    : undefined;
}

/** What the truth of a node means for `root`. `isDirect`: it settles `root`, with nothing more to evaluate. */
function followUp(
  node: t.Node,
  truth: boolean,
  root: t.Node,
  tree: Tree,
): { truth: boolean; isDirect: boolean } {
  if (node === root) return { truth, isDirect: true };
  const parent = tree.parentOf(node)!;
  const negates = parent.type === 'UnaryExpression' && parent.operator === '!';
  const above = followUp(parent, truth !== negates, root, tree);
  const settlesParent =
    negates ||
    isWrapper(parent) ||
    (parent.type === 'LogicalExpression' &&
      (node === parent.right || parent.operator === (truth ? '||' : '&&'))) ||
    (parent.type === 'ConditionalExpression' && node !== parent.test);
  return { truth: above.truth, isDirect: above.isDirect && settlesParent };
}

/** Whether the callback is written in place, and means the same with more parameters and with its answers kept. */
export function canInstrument(node: t.Node, { file: { tree, uses } }: Context): node is FunctionLiteral {
  if (!isFunctionLiteral(node) || node.async || node.generator || !hasUsualParameters(node, tree))
    return false;
  // A directive cannot follow a default value.
  if (node.body.type === 'BlockStatement' && node.body.directives?.length) return false;
  // It could call itself, or count its arguments.
  const seesItself = (fn: t.FunctionExpression): boolean =>
    !!fn.id || tree.freeVariables(fn).some(({ name }) => name === 'arguments');
  if (node.type === 'FunctionExpression' && seesItself(node)) return false;
  const isOtherMacro = (inner: t.Node): boolean =>
    uses.has(inner) && !VALUE_MACROS.has(uses.get(inner)!.type);
  return !callsEval(tree, node) && !tree.some(node, isOtherMacro);
}

/** The item, then plain names, all of which can be read wherever the callback returns. */
function hasUsualParameters(callback: FunctionLiteral, tree: Tree): boolean {
  const [item, ...others] = callback.params;
  if (!item || item.type === 'RestElement' || (item.type === 'Identifier' && item.name === 'this'))
    return false;
  const isHidden = (name: t.Node): boolean =>
    tree.namesakesOf(name, callback).some(({ declarations }) => tree.runnerOf(declarations[0]!) === callback);
  return (
    others.every((param) => param.type === 'Identifier' && !tree.bindingOf(param)!.writes.length) &&
    !callback.params.flatMap(variablesOf).some(isHidden)
  );
}

/**
 * Whether a call whose callback is written elsewhere can be taken apart, and written twice. A wrapper would not pass on
 * the `this` that a second argument gives, and a piece of an optional chain cannot stand alone.
 */
export function canTakeApart({ call, callee }: Search, context: Context): boolean {
  const { tree } = context.file;
  const test = unwrap(call.arguments[0]!);
  if (call.arguments.length > 1 || test.type === 'SpreadElement' || isFunctionLiteral(test)) return false;
  if (call.callee !== callee || callee.object.type === 'Super') return false;
  if (mustStayInChain(callee, context) && !isNamedImport(callee.object, tree)) return false;
  if (call.type === 'CallExpression') return true;
  // The argument of `list?.every(…)` is not always evaluated.
  return (
    test.type === 'Identifier' && !!tree.bindingOf(test) && !tree.parentOf(call)!.type.startsWith('Optional')
  );
}

function isNamedImport(node: t.Node, tree: Tree): boolean {
  const declaration = tree.bindingOf(node)?.declarations[0];
  return !!declaration && /^Import(Default)?Specifier$/.test(tree.parentOf(declaration)!.type);
}
