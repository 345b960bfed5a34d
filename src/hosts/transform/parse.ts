import { parseSync, type ParserOptions, type types } from '@babel/core';

/** The files that are JavaScript or TypeScript by their name. */
export const SCRIPT_FILE = /\.(?:[cm]?[jt]s|[jt]sx)$/i;

/** Keeps the project's own Babel set-up out of our pass. */
export const NO_CONFIG = { babelrc: false, configFile: false, browserslistConfigFile: false } as const;

/** A file that is not valid JavaScript or TypeScript. The message holds the place and a code frame. */
export interface ParseError extends SyntaxError {
  code: 'BABEL_PARSE_ERROR';
  loc: { file: string; line: number; column: number; index: number };
}

export function isParseError(error: unknown): error is ParseError {
  return (error as Partial<ParseError> | undefined)?.code === 'BABEL_PARSE_ERROR';
}

/** `ts` for `app.ts`. */
export function extensionOf(filename: string): string {
  return /\.(\w+)$/.exec(filename)?.[1]?.toLowerCase() ?? '';
}

/** Parses whatever a bundler would take in a file with this extension. Throws a `ParseError`. */
export function parseSource(code: string, filename: string, extension = extensionOf(filename)): types.File {
  const errors: ParseError[] = [];
  // Neither grammar holds the other: only the standard one has `export @a class`, only the legacy one `f(@a x)`.
  for (const decorators of ['decorators', 'decorators-legacy'] as const) {
    try {
      const parserOpts = parserOptions(extension, decorators);
      return parseSync(code, { ...NO_CONFIG, filename, parserOpts, highlightCode: false })!;
    } catch (error) {
      if (!isParseError(error)) throw error;
      errors.push(error);
    }
  }
  const furthest = errors.reduce((a, b) => (b.loc.index > a.loc.index ? b : a));
  throw Object.assign(furthest, {
    loc: { ...furthest.loc, file: filename },
    stack: `${furthest.name}: ${furthest.message}`,
  });
}

function parserOptions(extension: string, decorators: 'decorators' | 'decorators-legacy'): ParserOptions {
  const plugins = [
    decorators,
    'decoratorAutoAccessors',
    'explicitResourceManagement',
    'deferredImportEvaluation',
    'sourcePhaseImports',
    'deprecatedImportAssert',
  ] as NonNullable<ParserOptions['plugins']>;
  if (extension.includes('ts')) plugins.push('typescript');
  // In a .ts file `<T>x` is a cast.
  if (!extension.endsWith('ts')) plugins.push('jsx');
  return {
    plugins,
    sourceType: extension.startsWith('m') ? 'module' : 'unambiguous',
    // CommonJS may return at its top level, and a component may export what its markup declares.
    allowReturnOutsideFunction: true,
    allowUndeclaredExports: true,
  };
}
