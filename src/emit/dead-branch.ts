/*
 * Removes the branch of an `if` that a compile-time flag rules out.
 *
 *   if (contract.debug()) { var log = []; } else run();    →    var log; run();
 */
import type * as t from '@babel/types';
import * as b from './ast/build.ts';
import { declaresLexically, hoistedNames, varNames } from './ast/hoisting.ts';
import { constantOf, liveBranch } from './constant-flags.ts';
import { rewriteStatements, type Context } from './context.ts';
import type { FileState } from './file-state.ts';

/** What is left of a statement that `contract.debug` or `contract.version` decides, if this is one. */
export function withoutDeadBranch(node: t.Statement, context: Context): t.Statement[] | undefined {
  const { file } = context;
  if (node.type === 'ExpressionStatement')
    return constantOf(file, node.expression) === undefined ? undefined : [];
  const live = liveBranch(file, node) as t.Statement | null | undefined;
  if (node.type !== 'IfStatement' || live === undefined) return undefined;

  const dead = live === node.consequent ? node.alternate : node.consequent;
  const kept =
    live?.type === 'BlockStatement' && !declaresLexically(live.body) ? live.body : live ? [live] : [];
  const statements = rewriteStatements(kept, context);
  return [
    ...(dead ? declarationsOf(dead, file) : []),
    ...(live?.type === 'FunctionDeclaration' ? [b.block(statements)] : statements),
  ];
}

/** A dead branch still declares its `var`s and, in sloppy code, its functions. */
function declarationsOf(dead: t.Statement, { tree, imports }: FileState): t.Statement[] {
  const vars = new Set(varNames(tree, [dead]));
  const mayBeSloppy = imports.every((item) => item.isRequire);
  const functions = new Set(mayBeSloppy ? hoistedNames(tree, [dead]).filter((name) => !vars.has(name)) : []);
  const empty = [...functions].map((name) => b.functionDeclaration(name, []));
  return [
    ...(vars.size ? [b.declare('var', ...vars)] : []),
    ...(empty.length ? [b.ifThen(b.boolean(false), empty)] : []),
  ];
}
