/* Parses whatever the tools after us would take in a file of its kind. */

import { parse, type ParserOptions, type ParserPlugin } from '@babel/parser';
import type * as t from '@babel/types';
import { codeFrame } from '../../code-frame.ts';
import { inert } from '../../wording.ts';
import { lineStartsOf } from './splice/writer.ts';

/** The files that are JavaScript or TypeScript by their name. */
export const SCRIPT_FILE = /\.(?:[cm]?[jt]s|[jt]sx)$/i;

/** In these, `export const a: T;` needs neither a value nor `declare`. */
const DECLARATION_FILE = /\.d\.[cm]?ts$/i;

const NEWER_SYNTAX: ParserPlugin[] = [
  'decorators',
  'decoratorAutoAccessors',
  'explicitResourceManagement',
  'deferredImportEvaluation',
  'sourcePhaseImports',
  'deprecatedImportAssert',
  'exportDefaultFrom',
];

/** Babel refuses these, but they are valid with `experimentalDecorators`, or where one of the two names is a type. */
const TOLERATED = new Set(['UnsupportedParameterDecorator']);
const TOLERATED_WITH_TYPES = new Set([
  ...TOLERATED,
  'VarRedeclaration',
  'DuplicateExport',
  'DuplicateDefaultExport',
]);

/** A file that is not valid JavaScript or TypeScript. The message holds the place and a code frame. */
export interface ParseError extends SyntaxError {
  code: 'BABEL_PARSE_ERROR';
  loc: { file: string; line: number; column: number; index: number };
}

interface BabelError extends SyntaxError {
  reasonCode: string;
  syntaxPlugin?: string;
  loc: { line: number; column: number; index: number };
}

export function isParseError(error: unknown): error is ParseError {
  return (error as Partial<ParseError> | undefined)?.code === 'BABEL_PARSE_ERROR';
}

/** `ts` for `app.ts`. */
export function extensionOf(filename: string): string {
  return /\.(\w+)$/.exec(filename)?.[1]?.toLowerCase() ?? '';
}

/** Parses the text, or a `range` of it. Either way, positions count in the whole text. Throws a `ParseError`. */
export function parseSource(
  text: string,
  filename: string,
  extension = extensionOf(filename),
  range?: { start: number; end: number },
): t.File {
  const code = range ? text.slice(range.start, range.end) : text;
  const place = range && startAt(text, range.start);
  const errors: BabelError[] = [];
  for (const grammar of grammarsFor(extension, code)) {
    try {
      const ast = parse(code, { ...grammar, ...place });
      const refused = (ast.errors as unknown as BabelError[]).find(
        (error) => !isTolerated(error, grammar, filename),
      );
      if (!refused) return ast;
      errors.push(refused);
    } catch (error) {
      if (!(error instanceof SyntaxError && 'loc' in error)) throw error;
      errors.push(error as BabelError);
    }
  }
  // The grammar that got furthest is most likely the one that was meant.
  const furthest = errors.reduce((a, b) => (b.loc.index > a.loc.index ? b : a));
  throw parseError(furthest, text, filename);
}

function startAt(text: string, startIndex: number): ParserOptions {
  const lineStarts = lineStartsOf(text.slice(0, startIndex));
  return { startIndex, startLine: lineStarts.length, startColumn: startIndex - lineStarts.at(-1)! };
}

/** No one grammar takes all that is valid. The first takes nearly every file, and the others are tried in turn. */
function* grammarsFor(extension: string, code: string): Generator<ParserOptions> {
  // CommonJS may return at its top level, and a component may export what its markup declares.
  const common = { allowReturnOutsideFunction: true, allowUndeclaredExports: true };
  const isModule = extension.startsWith('m');
  const dialects = dialectsOf(extension, code).map((dialect) => [...NEWER_SYNTAX, ...dialect]);
  yield { plugins: dialects[0]!, sourceType: isModule ? 'module' : 'unambiguous', ...common };

  for (const standard of dialects) {
    // Only the legacy grammar has `@a().b` and `@a!.b`.
    const legacy = standard.with(standard.indexOf('decorators'), 'decorators-legacy');
    for (const plugins of [standard, legacy])
      for (const sourceType of isModule ? (['module'] as const) : (['module', 'script'] as const))
        yield { ...common, plugins, sourceType, errorRecovery: true };
  }
}

function dialectsOf(extension: string, code: string): ParserPlugin[][] {
  // In a .ts file `<T>x` is a cast.
  if (extension.includes('ts')) return [extension.endsWith('ts') ? ['typescript'] : ['typescript', 'jsx']];
  const flow: ParserPlugin[] = ['jsx', 'flow'];
  // Under Flow's pragma, `f<T>(x)` is a call and not two comparisons.
  return /@(?:no)?flow\b/.test(code) ? [flow, ['jsx']] : [['jsx'], flow];
}

/** What Babel's TypeScript plugin can recover from is for the type checker to judge. */
function isTolerated(
  { reasonCode, syntaxPlugin }: BabelError,
  { plugins }: ParserOptions,
  filename: string,
): boolean {
  if (reasonCode === 'DeclarationMissingInitializer') return DECLARATION_FILE.test(filename);
  if (!plugins!.includes('typescript')) return TOLERATED.has(reasonCode);
  return syntaxPlugin === 'typescript' || TOLERATED_WITH_TYPES.has(reasonCode);
}

function parseError({ message, loc }: BabelError, code: string, file: string): ParseError {
  const error = new SyntaxError(`${inert(file)}: ${inert(message)}\n\n${codeFrame({ code }, loc, loc)}`);
  const stack = `${error.name}: ${error.message}`;
  return Object.assign(error, { code: 'BABEL_PARSE_ERROR' as const, loc: { ...loc, file }, stack });
}
