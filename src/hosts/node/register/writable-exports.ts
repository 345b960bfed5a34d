/*
 * SWC makes each export of a CommonJS module a getter, which a test cannot stub. tsc makes plain properties of them, so
 * a last statement does that here for those that never change.
 */

import * as t from '@babel/types';
import { parseSource } from '../../transform/parse.ts';

/** The statement to put after the lowered module, or nothing if it has no such export. */
export function writableExports(code: string, filename: string): string {
  const names = code.includes('export')
    ? parseSource(code, filename).program.body.flatMap(constantsExportedBy)
    : [];
  if (!names.length) return '';
  // The getters cannot be redefined, so the module gets a new object.
  return `
;if (module.exports === exports) {
  const all = ({}).constructor.getOwnPropertyDescriptors(exports);
  for (const name of ${JSON.stringify(names)})
    if (all[name]) all[name] = { value: exports[name], writable: true, enumerable: true, configurable: true };
  module.exports = ({}).constructor.defineProperties({}, all);
}`;
}

function constantsExportedBy(node: t.Statement): string[] {
  if (t.isExportDefaultDeclaration(node)) return ['default'];
  const declaration = t.isExportNamedDeclaration(node) ? node.declaration : undefined;
  const isConstant =
    t.isFunctionDeclaration(declaration) ||
    t.isClassDeclaration(declaration) ||
    t.isVariableDeclaration(declaration, { kind: 'const' });
  return isConstant ? Object.keys(t.getOuterBindingIdentifiers(declaration!)) : [];
}
