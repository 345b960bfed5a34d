/* Decides whether a TypeScript or JSX file runs as an ES module or as CommonJS. */

import * as t from '@babel/types';
import { Tree } from '../../../syntax/tree.ts';
import { extensionOf, parseSource } from '../../transform/parse.ts';
import type { CompilerOptions } from './surroundings.ts';

export type Format = 'module' | 'commonjs';

export interface FormatClues {
  filename: string;
  packageType: string | undefined;
  compilerOptions: CompilerOptions;
  /** Overrules all the rest, unless the file can only run as an ES module. */
  prefersCommonJs: boolean;
}

const COMMONJS_GLOBALS = ['require', 'module', 'exports', '__dirname', '__filename'];
/** With these values of `module`, tsc makes CommonJS of a package that has no `type`. */
const COMMONJS_BY_DEFAULT = /^(?:commonjs|node)/i;

/** By the extension, then by what the package says, unless the syntax can only run the other way. */
export function formatOf(code: string, clues: FormatClues): Format {
  const { filename, packageType, compilerOptions, prefersCommonJs } = clues;
  const extension = extensionOf(filename);
  if (extension === 'cts') return 'commonjs';
  if (!prefersCommonJs && (extension === 'mts' || packageType === 'module')) return 'module';

  const ast = parseSource(code, filename);
  if (ast.program.extra?.topLevelAwait) return 'module';
  if (prefersCommonJs) return 'commonjs';
  if (!packageType && COMMONJS_BY_DEFAULT.test(compilerOptions.module ?? '')) return 'commonjs';
  // `import.meta` can be written in terms of CommonJS, but not the other way round.
  if (usesCommonJs(ast)) return 'commonjs';
  if (usesImportMeta(ast)) return 'module';
  return packageType === 'commonjs' || ast.program.sourceType === 'script' ? 'commonjs' : 'module';
}

function usesImportMeta(ast: t.File): boolean {
  let found = false;
  t.traverseFast(ast, (node) => {
    found ||= node.type === 'MetaProperty' && node.meta.name === 'import';
  });
  return found;
}

function usesCommonJs({ program }: t.File): boolean {
  const isCommonJsSyntax = (node: t.Statement): boolean =>
    t.isTSExportAssignment(node) ||
    (t.isTSImportEqualsDeclaration(node) && t.isTSExternalModuleReference(node.moduleReference));
  const globals = new Tree(program, t.VISITOR_KEYS)
    .freeVariables(program)
    .filter(({ name }) => COMMONJS_GLOBALS.includes(name));
  return program.body.some(isCommonJsSyntax) || globals.length > 0;
}
