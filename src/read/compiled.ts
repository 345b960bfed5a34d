// Recognises a file that TypeScript, SWC, esbuild or Babel has compiled before us, by what they make of a macro.
import type * as t from '@babel/types';
import type { MacroImport } from '../model.ts';
import { isFunctionLiteral, isMember, unwrap } from '../syntax/nodes.ts';
import type { Tree } from '../syntax/tree.ts';

const INTEROP_HELPER = /^_+(?:import(?:Default|Star)|interop_?require\w*|toESM)\d*$/i;

/** A node that only a compiler would write, and that could not be expanded. */
export function traceOfCompiler(
  tree: Tree,
  imports: MacroImport[],
  mentions: { macro: string; node: t.Node }[],
): t.Node | undefined {
  const isTrace = ({ macro, node }: (typeof mentions)[number]): boolean =>
    isDetachedCall(tree, node) || (macro === 'contract.class' && isLoweredStaticBlock(tree, node));
  return imports.find(({ node }) => isInterop(node))?.node ?? mentions.find(isTrace)?.node;
}

/** `__importDefault(require('contract.macro'))` */
function isInterop(node: t.Node): boolean {
  if (node.type !== 'CallExpression') return false;
  const { callee } = node;
  const names = isMember(callee) ? [callee.object, callee.property] : [callee];
  return names.some((name) => name.type === 'Identifier' && INTEROP_HELPER.test(name.name));
}

/** `(0, macro_1.contract)(…)` */
function isDetachedCall(tree: Tree, macro: t.Node): boolean {
  const parent = tree.parentOf(tree.wrapped(macro));
  return (
    isMember(macro) &&
    parent?.type === 'SequenceExpression' &&
    parent.expressions[0]!.type === 'NumericLiteral'
  );
}

/** `contract.class(_Account, …)` or `(() => { contract.class(Account, …); })()`, after the class. */
function isLoweredStaticBlock(tree: Tree, macro: t.Node): boolean {
  const call = tree.parentOf(tree.wrapped(macro));
  const target = call?.type === 'CallExpression' && call.arguments[0] && unwrap(call.arguments[0]);
  const runner = tree.runnerOf(macro);
  if (!target || target.type !== 'Identifier' || runner.type === 'StaticBlock') return false;
  const caller = isFunctionLiteral(runner) && tree.parentOf(tree.wrapped(runner));
  return (
    target.name.startsWith('_') ||
    (!!caller && caller.type === 'CallExpression' && unwrap(caller.callee) === runner)
  );
}
