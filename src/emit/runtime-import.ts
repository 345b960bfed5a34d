/*
 * Takes the import of the macro out, and puts in that of the runtime, if any check needs it.
 *
 *   const { contract } = require('contract.macro');    →    const { fail: __fail } = require("contract.macro/runtime");
 */
import type * as t from '@babel/types';
import * as b from './ast/build.ts';
import { rewriteStatement, type Context } from './context.ts';
import type { FileState } from './file-state.ts';

const RUNTIME = 'contract.macro/runtime';

type Imported = [name: string, local: string];

export function withoutMacroImports(node: t.Statement, context: Context): t.Statement[] | undefined {
  const isMacros = (candidate: t.Node): boolean =>
    context.file.imports.some((item) => item.node === candidate);
  if (node.type === 'VariableDeclaration' && node.declarations.some(isMacros)) {
    const declarations = node.declarations.filter((declarator) => !isMacros(declarator));
    return declarations.length
      ? rewriteStatement({ ...node, declarations }, { ...context, copies: true })
      : [];
  }
  if (!isMacros(node)) return undefined;
  if (node.type !== 'ImportDeclaration') return [];
  const types = node.specifiers.flatMap((item) =>
    item.type === 'ImportSpecifier' && item.importKind === 'type'
      ? { ...item, importKind: 'value' as const }
      : [],
  );
  return types.length ? [{ ...node, importKind: 'type', specifiers: types }] : [];
}

/** The runtime, and after it what the option `untrack` names. */
export function importRuntime(file: FileState): t.Statement[] {
  const byModule = new Map<string, Imported[]>([[RUNTIME, [...file.names.helpers]]]);
  for (const { from, name, local } of file.otherImports)
    byModule.set(from, [...(byModule.get(from) ?? []), [name, local]]);
  const needed = [...byModule].filter(([, names]) => names.length);
  return needed.map(([from, names]) => (isCommonJs(file) ? requireOf : importOf)(from, names));
}

/** Babel parses CommonJS as a module too, so only the way the macro came in tells which this file is. */
function isCommonJs({ imports, tree }: FileState): boolean {
  const makesOwnRequire = tree.scopes.special.some(
    (node) => node.name === 'require' && tree.bindingOf(node)?.owner === tree.program,
  );
  return imports.every((item) => item.isRequire) && !makesOwnRequire;
}

function requireOf(from: string, names: Imported[]): t.Statement {
  return b.declare('const', [b.pattern(names), b.call('require', [b.string(from)])]);
}

function importOf(from: string, names: Imported[]): t.Statement {
  const specifiers = names.map(([imported, local]): t.ImportSpecifier => ({
    type: 'ImportSpecifier',
    imported: b.id(imported),
    local: b.id(local),
  }));
  return { type: 'ImportDeclaration', specifiers, source: b.string(from), attributes: [] };
}
