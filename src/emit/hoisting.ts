import type * as t from '@babel/types';
import { realRunnerOf } from '../model.ts';
import { variablesOf } from '../syntax/nodes.ts';
import type { Tree } from '../syntax/tree.ts';
import * as b from './build.ts';
import type { FileState } from './context.ts';
import { eachStatement } from './exits.ts';
import { gather } from './gather.ts';

/* What changes when the statements of a function move into a block, or into another function. */

function declaredBy(node: t.Node): string[] {
  if (node.type === 'VariableDeclaration')
    return gather(node.declarations, ({ id }) => variablesOf(id).map(({ name }) => name));
  return node.type.endsWith('Declaration') && 'id' in node && node.id?.type === 'Identifier'
    ? [node.id.name]
    : [];
}

function declaredWhere(tree: Tree, statements: t.Node[], test: (node: t.Node) => boolean): string[] {
  const names: string[] = [];
  eachStatement(tree, statements, (node) => test(node) && names.push(...declaredBy(node)));
  return names;
}

function isVar(node: t.Node): boolean {
  return node.type === 'VariableDeclaration' && node.kind === 'var';
}

export function varNames(tree: Tree, statements: t.Node[]): string[] {
  return declaredWhere(tree, statements, isVar);
}

/** The names that escape a block: those of `var` and, in sloppy code, of functions. Repeats are kept. */
export function hoistedNames(tree: Tree, statements: t.Node[]): string[] {
  return declaredWhere(tree, statements, (node) => isVar(node) || node.type === 'FunctionDeclaration');
}

export function topLevelNames(statements: t.Statement[]): string[] {
  return gather(statements, declaredBy);
}

export function declaresLexically(statements: t.Statement[]): boolean {
  return statements.some((node) => node.type.endsWith('Declaration') && !isVar(node));
}

export function callsEval(tree: Tree, root: t.Node): boolean {
  return (
    tree.mentionsEval &&
    tree.some(
      root,
      (node) =>
        node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'eval',
    )
  );
}

/** A directive or a direct `eval` applies to the function that holds it. */
export function dependsOnOwnFunction(file: FileState, fn: t.Function): boolean {
  const { tree, imports } = file;
  const isModule = imports.some((item) => !item.isRequire);
  const directives = fn.body.type === 'BlockStatement' ? (fn.body.directives ?? []) : [];
  return (
    directives.some(({ value }) => !isModule || value.value !== 'use strict') ||
    callsEval(tree, fn) ||
    reusesLabel(file, fn)
  );
}

/** A label cannot stand inside another of the same name, unless a function comes between them. */
function reusesLabel(file: FileState, fn: t.Function): boolean {
  if (!file.tree.scopes.hasLabels) return false;
  let found = false;
  eachStatement(file.tree, [fn.body], (node) => {
    if (found || node.type !== 'LabeledStatement') return;
    const runner = realRunnerOf(file, fn);
    const isSame = (outer: t.Node): boolean =>
      outer.type === 'LabeledStatement' && outer.label.name === node.label.name;
    found = file.tree.closest(fn, (outer) => outer === runner || isSame(outer)) !== runner;
  });
  return found;
}

/** Whether a clause's variables would leak out of a mere block. */
export function needsOwnFunction(file: FileState, fn: t.Function): boolean {
  return (
    dependsOnOwnFunction(file, fn) ||
    (fn.body.type === 'BlockStatement' && hoistedNames(file.tree, [fn.body]).length > 0)
  );
}

/**
 * At the top of a function a function declaration is a `var`; in a block it is a `let`, and can share its name
 * with nothing. Where it does share it, the declaration becomes the assignment that it always meant.
 */
export function fitForBlock(tree: Tree, statements: t.Statement[], fn: t.Function): t.Statement[] {
  if (!statements.some((node) => node.type === 'FunctionDeclaration')) return statements;
  const seen = new Set([
    'arguments',
    ...fn.params.flatMap((param) => variablesOf(param).map(({ name }) => name)),
  ]);
  const repeated = new Set(
    hoistedNames(tree, statements).filter((name) => seen.has(name) || !seen.add(name)),
  );
  const hasEval = callsEval(tree, fn);
  const isShared = (node: t.Statement): node is t.FunctionDeclaration | t.TSDeclareFunction =>
    (node.type === 'FunctionDeclaration' || node.type === 'TSDeclareFunction') &&
    (hasEval || repeated.has(node.id!.name));

  const assigned = statements
    .filter(isShared)
    .flatMap((node) =>
      node.type === 'FunctionDeclaration'
        ? b.at(
            b.declare('var', [
              node.id!.name,
              { ...node, type: 'FunctionExpression', id: null } as t.FunctionExpression,
            ]),
            node,
          )
        : [],
    );
  return [...assigned, ...statements.filter((node) => !isShared(node))];
}
