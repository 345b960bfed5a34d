import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type PluginItem, transformFromAstSync, types } from '@babel/core';
import { getTsconfig } from 'get-tsconfig';
import { NO_CONFIG, parseSource } from '../../transform/parse.ts';
import { expand, IMPORTS_MACRO, namesMacro, nodeEnv, withoutBom } from '../../transform/transform.ts';
import { type Format, formatOf } from './format.ts';

export const TYPESCRIPT_FILE = /\.(?:[cm]?ts|tsx)$/i;

// Read once, so that a program that changes its folder or its environment is still compiled one way.
const project = { root: process.cwd(), envName: nodeEnv(), options: {} };
const load = createRequire(import.meta.url);

/** Gives back the very text of a file that has no contracts. */
export function compileJavaScript(code: string, filename: string): string {
  if (!IMPORTS_MACRO.test(code)) return code;
  const text = withoutBom(code);
  const ast = parseSource(text, filename);
  return namesMacro(ast) ? print(ast, text, filename, []) : code;
}

export function compileTypeScript(code: string, filename: string): { source: string; format: Format } {
  const text = withoutBom(code);
  const ast = parseSource(text, filename);
  const format = formatOf(ast, filename);
  const plugins: PluginItem[] = [
    [load('@babel/plugin-transform-typescript'), { allowDeclareFields: true }],
    ...pluginsForSyntax(ast, filename),
  ];
  if (format === 'commonjs') plugins.push(load('@babel/plugin-transform-modules-commonjs'));
  return { source: print(ast, text, filename, plugins), format };
}

/** Two passes, so that the plugins see expanded code as if the user had written it. */
function print(ast: types.File, code: string, filename: string, plugins: PluginItem[]): string {
  const expanded = namesMacro(ast)
    ? expand(ast, code, { ...project, filename }, { ast: true, code: false })!.ast!
    : ast;
  return transformFromAstSync(expanded, code, {
    ...NO_CONFIG,
    filename,
    plugins,
    compact: false,
    sourceMaps: 'inline',
    sourceFileName: pathToFileURL(filename).href,
  })!.code!;
}

/** What TypeScript takes and Node does not. */
function pluginsForSyntax(ast: types.File, filename: string): Set<PluginItem> {
  const plugins = new Map<string, PluginItem>();
  types.traverseFast(ast, (node) => {
    if (node.type === 'JSXElement' || node.type === 'JSXFragment') refuse('JSX', node, filename);
    if (node.type === 'VariableDeclaration' && node.kind.endsWith('using')) {
      plugins.set('using', load('@babel/plugin-transform-explicit-resource-management'));
    }
    if ((node.type === 'Decorator' || node.type === 'ClassAccessorProperty') && !plugins.has('decorators')) {
      // Run as standard decorators, legacy ones would be given other arguments, and fail or do nothing.
      if (getTsconfig(dirname(filename))?.config.compilerOptions?.experimentalDecorators) {
        refuse('`experimentalDecorators`', node, filename);
      }
      plugins.set('decorators', [load('@babel/plugin-proposal-decorators'), { version: '2023-11' }]);
    }
  });
  return new Set(plugins.values());
}

function refuse(syntax: string, node: types.Node, filename: string): never {
  const { line, column } = node.loc!.start;
  const error = new SyntaxError(
    `${filename}:${line}:${column + 1}: contract.macro/register does not compile ${syntax}. ` +
      'Build this file with one of the bundler plugins, such as contract.macro/vite.',
  );
  throw Object.assign(error, { stack: `${error.name}: ${error.message}` });
}
