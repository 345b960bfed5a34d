/* The one transform that every door but Babel's is built on. */

import { type BabelFileResult, transformFromAstSync, type TransformOptions, types } from '@babel/core';
import { generate } from '@babel/generator';
import { compile } from '../../compile.ts';
import { MAX_NESTING } from '../../diagnostics.ts';
import { inert } from '../../wording.ts';
import plugin from '../babel/plugin.ts';
import { toWarning, type Warning } from '../babel/warnings.ts';
import { inputOf } from './input.ts';
import { NO_CONFIG, parseSource } from './parse.ts';
import { IMPORTS_MACRO, type Project, withoutBom } from './project.ts';
import type { SourceMap } from './source-map.ts';

export { IMPORTS_MACRO, nodeEnv, type Project, withoutBom } from './project.ts';

export interface Source extends Project {
  filename: string;
  /** The language, where the file's name does not tell it: `ts` for a `<script lang="ts">`. */
  extension?: string;
}

export interface Output {
  code: string;
  map: SourceMap;
  warnings: Warning[];
}

/**
 * Expands the contracts of one JavaScript or TypeScript file. Types, JSX and decorators stay as they are.
 * Gives nothing for a file that does not import the macro. Throws a `MacroError` or a `ParseError`.
 */
export function transform(code: string, source: Source): Output | undefined {
  if (!IMPORTS_MACRO.test(code)) return undefined;
  const text = withoutBom(code);
  try {
    const ast = parseSource(text, source.filename, source.extension);
    const compiled = compile(inputOf(ast, text, source), source.options, source.envName);
    if (!compiled) return undefined;
    ast.program.body = compiled.statements;
    const printed = generate(
      ast,
      { sourceMaps: true, sourceFileName: source.filename, compact: false },
      text,
    );
    return { code: printed.code, map: printed.map!, warnings: compiled.warnings.map(toWarning) };
  } catch (error) {
    throw error instanceof RangeError && /call stack/.test(error.message) ? tooDeep(source.filename) : error;
  }
}

/** Far past our own limit, Babel runs out of stack before the compiler sees the file. */
function tooDeep(file: string): Error {
  const message =
    `${inert(file)} nests too deeply to compile. Contracts can nest ${MAX_NESTING} deep. [too-deep]\n` +
    'Fix: Move the inner part into a function of its own.';
  const fields = { name: 'MacroError', code: 'too-deep', loc: { file, line: 1, column: 0 } };
  return Object.assign(new Error(message), fields, { stack: `MacroError: ${message}` });
}

/** Runs the compiler on a parsed file, which it changes in place. */
export function expand(
  ast: types.File,
  code: string,
  { filename, root, envName, options }: Source,
  babelOptions: TransformOptions = {},
): BabelFileResult | null {
  return transformFromAstSync(ast, code, {
    ...NO_CONFIG,
    filename,
    root,
    envName,
    plugins: [[plugin, options]],
    cloneInputAst: false,
    // By default Babel drops the layout of a large file, and says so on the console.
    compact: false,
    sourceMaps: true,
    sourceFileName: filename,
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
