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

/** Babel parses CommonJS as a module too, so only the way the macro came in tells which this file is. */
export function importRuntime({ names, imports, tree }: FileState): t.Statement[] {
  const helpers = [...names.helpers];
  if (!helpers.length) return [];
  const makesOwnRequire = tree.scopes.special.some(
    (node) => node.name === 'require' && tree.bindingOf(node)?.owner === tree.program,
  );
  if (imports.every((item) => item.isRequire) && !makesOwnRequire)
    return [b.declare('const', [b.pattern(helpers), b.call('require', [b.string(RUNTIME)])])];
  const specifiers = helpers.map(([imported, local]): t.ImportSpecifier => ({
    type: 'ImportSpecifier',
    imported: b.id(imported),
    local: b.id(local),
  }));
  return [{ type: 'ImportDeclaration', specifiers, source: b.string(RUNTIME), attributes: [] }];
}
