/*
 * What changes when the statements of a function move into a block, or into another function.
 */
import type * as t from '@babel/types';
import { isUsing, variablesOf } from '../../syntax/nodes.ts';
import type { Tree } from '../../syntax/tree.ts';
import * as b from './build.ts';
import { gather } from './gather.ts';
import { eachStatement } from './returns.ts';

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

/**
 * For a function whose `rest` is about to go into a block, and whose `head` stays before it. If the head mentions what
 * the rest declares, by calling a hoisted function or in a closure, those declarations must stay in its sight.
 */
export function keepInSight(
  tree: Tree,
  head: t.Statement[],
  rest: t.Statement[],
): [t.Statement[], t.Statement[]] {
  const later = new Set(topLevelNames(rest));
  const looksAhead = head.some((statement) =>
    tree.some(
      statement,
      (node) => (node.type === 'Identifier' || node.type === 'JSXIdentifier') && later.has(node.name),
    ),
  );
  if (!looksAhead) return [head, rest];
  const isHoisted = (node: t.Statement): boolean =>
    node.type === 'FunctionDeclaration' || node.type === 'TSEnumDeclaration';
  return [[...rest.filter(isHoisted), ...head], rest.filter((node) => !isHoisted(node)).map(asVar)];
}

function asVar(node: t.Statement): t.Statement {
  if (node.type === 'ClassDeclaration')
    return b.declare('var', [node.id!.name, { ...node, type: 'ClassExpression' } as t.ClassExpression]);
  return node.type === 'VariableDeclaration' && !isUsing(node)
    ? { ...(node as t.VariableDeclaration), kind: 'var' }
    : node;
}
