import type { NodePath, PluginObj, types as t } from '@babel/core';
import { packages } from '@babel/standalone';
import type { Span } from './protocol.ts';

const { traverseFast, getBindingIdentifiers, VISITOR_KEYS, ...types } = packages.types;

// The source map names three sources, and so tells who wrote each token of the output.
export const FILE = 'playground.ts';
/** Made by the compiler for a place in the source. */
const DERIVED = 'derived';
/** Made by the compiler for no place in particular. */
export const SCAFFOLD = 'scaffold';

/** A Babel plugin that watches the contract plugin: it notes the clauses before, and the new nodes after. */
export function trackProvenance(): { plugin: PluginObj; clauses: Span[] } {
  const clauses: Span[] = [];
  const written = new Set<string>();
  const plugin: PluginObj = {
    pre(file): void {
      traverseFast(file.ast, (node) => void written.add(identify(node)));
      clauses.push(...findClauses(file.path));
    },
    visitor: {},
    post(file): void {
      relabel(file.ast.program, written, undefined);
    },
  };
  return { plugin, clauses };
}

/** By kind and place, since the compiler may clone what the user wrote, or lend its place to a new name. */
function identify(node: t.Node): string {
  const name = node.type === 'Identifier' ? node.name : '';
  return `${node.type} ${name} ${node.loc?.start.index} ${node.loc?.end.index}`;
}

function relabel(node: t.Node, written: Set<string>, inherited: t.SourceLocation | undefined): void {
  const isGenerated = !written.has(identify(node));
  if (isGenerated) node.loc = node.loc ? { ...node.loc, filename: DERIVED } : (inherited ?? NOWHERE);
  for (const key of VISITOR_KEYS[node.type] ?? []) {
    for (const child of [node[key as keyof t.Node]].flat()) {
      if (types.isNode(child)) relabel(child, written, (isGenerated && node.loc) || undefined);
    }
  }
}

const START = { line: 1, column: 0, index: 0 };
const NOWHERE: t.SourceLocation = { start: START, end: START, filename: SCAFFOLD, identifierName: undefined };

function findClauses(program: NodePath<t.Program>): Span[] {
  const names = program.node.body.flatMap(macroNames);
  return names
    .flatMap((name) => program.scope.getBinding(name)?.referencePaths ?? [])
    .map(({ parentPath }) => (parentPath?.isMemberExpression() ? parentPath.parent : parentPath?.node))
    .flatMap((call) => (call?.type === 'CallExpression' ? clausesOf(call) : []))
    .map(({ start, end }) => ({ from: start ?? 0, to: end ?? 0 }));
}

function macroNames(statement: t.Statement): string[] {
  const isMacro = (node?: t.Node): boolean => types.isStringLiteral(node, { value: 'contract.macro' });
  if (statement.type === 'ImportDeclaration' && isMacro(statement.source)) {
    return statement.specifiers.map(({ local }) => local.name);
  }
  if (statement.type !== 'VariableDeclaration') return [];
  return statement.declarations
    .filter(({ init }) => init?.type === 'CallExpression' && isMacro(init.arguments[0]))
    .flatMap(({ id }) => Object.keys(getBindingIdentifiers(id)));
}

/** `assert(…)` and `old(…)` stand for themselves. `contract.class(this)` has no clause. */
function clausesOf(call: t.CallExpression): t.Node[] {
  const literal = call.arguments.at(-1);
  if (literal?.type !== 'ObjectExpression') return call.callee.type === 'Identifier' ? [call] : [];
  return literal.properties.flatMap((property): t.Node[] => {
    if (property.type === 'SpreadElement' || types.isIdentifier(property.key, { name: 'body' })) return [];
    const list = property.type === 'ObjectProperty' && property.value;
    const elements = list && list.type === 'ArrayExpression' ? list.elements : [];
    return [property, ...elements.filter((element) => element !== null)];
  });
}
