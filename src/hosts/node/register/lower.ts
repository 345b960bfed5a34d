/* Turns TypeScript and JSX into what Node runs, with SWC, as the project's tsconfig.json asks. */

import { createRequire } from 'node:module';
import type * as Swc from '@swc/wasm';
import { inert } from '../../../wording.ts';
import type { SourceMap } from '../../transform/source-map.ts';
import type { Format } from './format.ts';
import type { CompilerOptions } from './surroundings.ts';

const require = createRequire(import.meta.url);

/** For these targets, TypeScript assigns a field in the constructor, and leaves out one that has no value. */
const BEFORE_CLASS_FIELDS = /^es(?:[356]|201\d|202[01])$/i;

/**
 * An ES module may declare a `module` or a `__dirname`, which in CommonJS are taken. SWC renames the module's own if it
 * needs the real one itself, as it does for this last line.
 */
export const RESERVE_COMMONJS_NAMES = '\n;import.meta.dirname, import.meta.filename, import.meta.main;';

export function lower(
  code: string,
  filename: string,
  format: Format,
  compilerOptions: CompilerOptions,
): { code: string; map: SourceMap } {
  // Loaded late: a project of plain JavaScript never needs it.
  const swc = require('@swc/wasm') as typeof Swc;
  const options = {
    filename,
    swcrc: false,
    sourceMaps: true,
    inputSourceMap: false,
    inlineSourcesContent: false,
    ...moduleOptions(format),
    jsc: {
      target: 'es2022',
      parser: parserOptions(filename),
      transform: transformOptions(compilerOptions),
      keepClassNames: true,
      experimental: { keepImportAttributes: true },
    },
  };
  try {
    const output = swc.transformSync(code, options as Swc.Options);
    return { code: output.code, map: JSON.parse(output.map!) as SourceMap };
  } catch (error) {
    throw typeof error === 'string' ? syntaxError(error, filename) : error;
  }
}

function moduleOptions(format: Format): object {
  if (format === 'module') return { isModule: true, module: { type: 'es6' } };
  return {
    isModule: 'unknown',
    // `import()` must stay, to reach ES modules. The annotation lets an importer see the names that are exported.
    module: { type: 'commonjs', ignoreDynamic: true, exportInteropAnnotation: true },
  };
}

function parserOptions(filename: string): object {
  return /\.[cm]?jsx?$/i.test(filename)
    ? {
        syntax: 'ecmascript',
        jsx: true,
        decorators: true,
        autoAccessors: true,
        explicitResourceManagement: true,
      }
    : { syntax: 'typescript', tsx: /x$/i.test(filename), decorators: true };
}

function transformOptions(options: CompilerOptions): object {
  return {
    ...(options.experimentalDecorators ? { legacyDecorator: true } : { decoratorVersion: '2023-11' }),
    useDefineForClassFields:
      options.useDefineForClassFields ?? !BEFORE_CLASS_FIELDS.test(options.target ?? ''),
    verbatimModuleSyntax: options.verbatimModuleSyntax ?? false,
    react: { ...jsxOptions(options), throwIfNamespace: false },
  };
}

function jsxOptions({ jsx, jsxImportSource, jsxFactory, jsxFragmentFactory }: CompilerOptions): object {
  return jsx === 'react-jsx' || jsx === 'react-jsxdev'
    ? { runtime: 'automatic', importSource: jsxImportSource, development: jsx === 'react-jsxdev' }
    : { runtime: 'classic', pragma: jsxFactory, pragmaFrag: jsxFragmentFactory };
}

/** SWC throws a text: the reason, a code frame, and the chain of its own causes. */
function syntaxError(report: string, filename: string): SyntaxError {
  const lines = report
    .split('\n\nCaused by:')[0]!
    .replace(/^\s*x /, '')
    .trimEnd()
    .split('\n');
  const error = new SyntaxError(`${inert(filename)}: ${lines.map(inert).join('\n')}`);
  return Object.assign(error, { stack: `${error.name}: ${error.message}` });
}
