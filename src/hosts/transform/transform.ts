import { type BabelFileResult, transformFromAstSync, type TransformOptions, types } from '@babel/core';
import { MAX_NESTING } from '../../diagnostics.ts';
import type { Options } from '../../options.ts';
import { inert } from '../../wording.ts';
import plugin from '../babel/plugin.ts';
import { NO_CONFIG, parseSource } from './parse.ts';

/** Matches every file that imports the macro, and few others. Bundlers run it natively, so no lookaround. */
export const IMPORTS_MACRO = /(?:\bfrom|\bimport|\(|\*\/|\n)\s*['"`]contract\.macro['"`]/;

export interface Project {
  /** File names in violations, errors and `overrides` are relative to this folder. */
  root: string;
  envName: string;
  options: Options;
}

export interface Source extends Project {
  filename: string;
  /** The language, where the file's name does not tell it: `ts` for a `<script lang="ts">`. */
  extension?: string;
}

export interface Output {
  code: string;
  map: NonNullable<BabelFileResult['map']>;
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
    if (!namesMacro(ast)) return undefined;
    const result = expand(ast, text, source)!;
    return { code: result.code!, map: result.map! };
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

/** The environment, for the hosts that have no notion of their own. */
export function nodeEnv(): string {
  return process.env.NODE_ENV || 'development';
}

/** Editors count no column for a byte-order mark, and a shebang cannot follow one. */
export function withoutBom(code: string): string {
  return code.replace(/^\uFEFF/, '');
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
