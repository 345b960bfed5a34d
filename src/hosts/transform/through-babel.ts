/* For a host that goes on to run Babel on the tree. */

import { type BabelFileResult, transformFromAstSync, type TransformOptions, types } from '@babel/core';
import plugin from '../babel/plugin.ts';
import { NO_CONFIG } from './parse.ts';
import type { Project } from './project.ts';

/** Runs the compiler on a parsed file, which it changes in place. */
export function expand(
  ast: types.File,
  code: string,
  { filename, root, envName, options }: Project & { filename: string },
  babelOptions: TransformOptions = {},
): BabelFileResult | null {
  const plugins = [[plugin, options]];
  return transformFromAstSync(ast, code, {
    ...NO_CONFIG,
    filename,
    root,
    envName,
    plugins,
    cloneInputAst: false,
    ...babelOptions,
  });
}

/** False where the import was only in a comment or inside a longer string. */
export function namesMacro(ast: types.File): boolean {
  let found = false;
  types.traverseFast(ast, (node) => {
    if (node.type === 'StringLiteral') found ||= node.value === 'contract.macro';
    if (node.type === 'TemplateElement') found ||= node.value.raw === 'contract.macro';
  });
  return found;
}
