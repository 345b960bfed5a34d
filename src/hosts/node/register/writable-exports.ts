/*
 * SWC makes each export of a CommonJS module a getter, which a test cannot stub. tsc makes plain properties of them, so
 * a last statement does that here for those that never change.
 */

import * as t from '@babel/types';
import { parseSource } from '../../transform/parse.ts';

/** The statement to put after the lowered module, or nothing if it has no such export. */
export function writableExports(code: string, filename: string): string {
  const names = code.includes('export') ? exportedConstants(parseSource(code, filename).program) : [];
  if (!names.length) return '';
  // The getters cannot be redefined, so the module gets a new object. Node looks through the text for the names that
  // it exports, and would forget those of an `export *` at a plain `module.exports =`.
  return `
;if (module.exports === exports) {
  const all = ({}).constructor.getOwnPropertyDescriptors(exports);
  for (const name of ${JSON.stringify(names)})
    if (all[name]) all[name] = { value: exports[name], writable: true, enumerable: true, configurable: true };
  module['exports'] = ({}).constructor.defineProperties({}, all);
}`;
}

function exportedConstants({ body }: t.Program): string[] {
  const constants = new Set(body.flatMap(constantsOf));
  return body.flatMap((node) => {
    if (t.isExportDefaultDeclaration(node)) return ['default'];
    if (!t.isExportNamedDeclaration(node) || node.source) return [];
    const listed = node.specifiers.filter(
      (item) => t.isExportSpecifier(item) && constants.has(item.local.name),
    );
    const names = listed.map(({ exported }) => (t.isIdentifier(exported) ? exported.name : exported.value));
    return [...constantsOf(node), ...names];
  });
}

function constantsOf(statement: t.Statement): string[] {
  const node = t.isExportNamedDeclaration(statement) ? statement.declaration : statement;
  const isConstant =
    t.isFunctionDeclaration(node) ||
    t.isClassDeclaration(node) ||
    t.isVariableDeclaration(node, { kind: 'const' });
  return isConstant ? Object.keys(t.getOuterBindingIdentifiers(node!)) : [];
}
