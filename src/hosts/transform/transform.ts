/* The one transform that every door but Babel's is built on: parse, compile, and splice the changes into the text. */

import { generate } from '@babel/generator';
import type * as t from '@babel/types';
import { compile } from '../../compile.ts';
import { MAX_NESTING } from '../../diagnostics.ts';
import { inert } from '../../wording.ts';
import { toWarning, type Warning } from '../babel/warnings.ts';
import { isFramework } from './components/blocks.ts';
import { asWritten, expandComponent, type ExpandedFile, type Expansion } from './components/expand.ts';
import { parseComponent } from './components/scripts.ts';
import { addCoverageHints } from './coverage.ts';
import { inputOf } from './input.ts';
import { extensionOf, parseSource } from './parse.ts';
import { IMPORTS_MACRO, type Project, withoutBom } from './project.ts';
import type { SourceMap } from './source-map.ts';
import { parenthesizeCasts } from './splice/casts.ts';
import { type Edit, editsWithin } from './splice/edits.ts';
import { splice } from './splice/splice.ts';

export interface Source extends Project {
  filename: string;
  /** The language, where the file's name does not tell it: `ts` for `a.html?index=0.ts`. */
  extension?: string;
  /** `false` saves the work on a map that nobody will read: its `mappings` are then empty. */
  sourceMap?: boolean;
  /** Puts a comment before each check, which tells istanbul that its failure is no branch to cover. */
  coverageHints?: boolean;
}

export interface Output {
  code: string;
  map: SourceMap;
  warnings: Warning[];
}

/**
 * Expands the contracts of a script or a component. Types, JSX, decorators and markup stay as they are.
 * Gives nothing for a file that does not import the macro. Throws a `ParseError`, or a `CompileError`, whose `name` is
 * `MacroError`.
 */
export function transform(code: string, source: Source): Output | undefined {
  if (!IMPORTS_MACRO.test(code)) return undefined;
  const text = withoutBom(code);
  try {
    const scripts = parseScripts(text, source);
    const language = languageOf(source);
    const expand = (ast: t.File): Expansion | undefined => expandScript(ast, text, source);
    const expanded = isFramework(language)
      ? expandComponent(scripts, text, language, expand)
      : { expansions: scripts.flatMap((ast) => expand(ast) ?? []) };
    return expanded.expansions.length ? outputOf(expanded, scripts, text, source) : undefined;
  } catch (error) {
    throw error instanceof RangeError && /call stack/.test(error.message) ? tooDeep(source.filename) : error;
  }
}

/** As `transform`, but lays a script's checks out for people to read, and so moves its lines. */
export function transformForReading(code: string, source: Source): string | undefined {
  if (isFramework(languageOf(source)) || !IMPORTS_MACRO.test(code)) return transform(code, source)?.code;
  const text = withoutBom(code);
  const ast = parseSource(text, source.filename, source.extension);
  const compiled = compile(inputOf(ast, text, source), source.options, source.envName);
  if (!compiled) return undefined;
  ast.program.body = compiled.statements;
  parenthesizeCasts(ast);
  return generate(ast).code;
}

/** A file's one script, or those of a component. Their positions count in the whole text. Throws a `ParseError`. */
export function parseScripts(
  text: string,
  source: Pick<Source, 'filename' | 'root' | 'extension'>,
): t.File[] {
  const language = languageOf(source);
  return isFramework(language)
    ? parseComponent(text, language, source)
    : [parseSource(text, source.filename, language)];
}

function languageOf({ filename, extension }: Pick<Source, 'filename' | 'extension'>): string {
  return extension ?? extensionOf(filename);
}

function expandScript(ast: t.File, text: string, source: Source): Expansion | undefined {
  const compiled = compile(inputOf(ast, text, source), source.options, source.envName);
  if (!compiled) return undefined;
  if (source.coverageHints) compiled.statements.forEach(addCoverageHints);
  const written = asWritten(ast.program);
  return { written, statements: compiled.statements, warnings: compiled.warnings.map(toWarning) };
}

function outputOf(
  { expansions, appendix = '' }: ExpandedFile,
  scripts: t.File[],
  text: string,
  source: Source,
): Output {
  const edits = expansions.flatMap(({ written, statements }): Edit[] =>
    editsWithin(written, { ...written, body: statements })!,
  );
  const comments = scripts.flatMap((ast) => ast.comments ?? []);
  const isMapped = source.sourceMap ?? true;
  const { code, mappings } = splice(text, edits, comments, isMapped);
  const sources = [source.filename.replaceAll('\\', '/')];
  return {
    code: code + appendix,
    map: { version: 3, sources, sourcesContent: isMapped ? [text] : [], names: [], mappings },
    warnings: expansions.flatMap(({ warnings }) => warnings),
  };
}

/** Far past our own limit, Babel's parser runs out of stack before the compiler sees the file. */
function tooDeep(file: string): Error {
  const message =
    `${inert(file)} nests too deeply to compile. Contracts can nest ${MAX_NESTING} deep. [too-deep]\n` +
    'Fix: Move the inner part into a function of its own.';
  const fields = { name: 'MacroError', code: 'too-deep', loc: { file, line: 1, column: 0 } };
  return Object.assign(new Error(message), fields, { stack: `MacroError: ${message}` });
}
