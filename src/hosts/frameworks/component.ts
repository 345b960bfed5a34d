import { type PluginObj, transformFromAstSync, types } from '@babel/core';
import { NO_CONFIG, parseSource } from '../transform/parse.ts';
import { readMappings, type Replacement, splice } from '../transform/splice.ts';
import {
  expand,
  IMPORTS_MACRO,
  namesMacro,
  type Output,
  type Source,
  withoutBom,
} from '../transform/transform.ts';

// A comment is matched so that a script in it is passed over. The tag follows a line break or another tag,
// unlike one that the markup quotes. An attribute may hold `>`: generic="T extends Array<U>".
const SCRIPT_TAG =
  /<!--.*?-->|(<script(?<=(?:^|[>\n])[ \t]*<script)(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?(?<!\/)>)(.*?)<\/script\s*>/gs;
const DATA_TYPE = /\stype\s*=\s*(?!["']?(?:module|\w+\/(?:java|type)script))/;

interface Script {
  start: number;
  end: number;
  /** The script with blanks for all that comes before it, so that every position is the component's. */
  padded: string;
  ast: types.File;
}

/** Expands the contracts in the `<script>` blocks of a Vue or Svelte component. */
export function transformComponent(code: string, source: Source): Output | undefined {
  if (!IMPORTS_MACRO.test(code)) return undefined;
  const text = withoutBom(code);
  const replacements: Replacement[] = [];
  for (const script of parseComponent(text, source.filename).filter(({ ast }) => namesMacro(ast))) {
    const taken = new Set([text, ...replacements.map(({ code }) => code)].join(' ').match(/[\w$]+/g));
    replacements.push(expandScript(script, source, taken));
  }
  return replacements.length ? splice(text, source.filename, replacements) : undefined;
}

/** The parsed `<script>` blocks of a component. Throws a `ParseError`. */
export function parseComponent(text: string, filename: string): Script[] {
  const scripts = readScripts(text, filename);
  const imports = scripts.flatMap(({ ast }) => ast.program.body.filter(isMacroImport));
  for (const script of scripts) shareImports(script, imports);
  return scripts;
}

function readScripts(text: string, filename: string): Script[] {
  return [...text.matchAll(SCRIPT_TAG)].flatMap(({ 1: tag, 2: content = '', index }) => {
    if (!tag || DATA_TYPE.test(tag)) return [];
    const lang = /\slang\s*=\s*["']?(\w+)/.exec(tag)?.[1]?.replace('typescript', 'ts') ?? 'js';
    const start = index + tag.length;
    const padded = text.slice(0, start).replace(/[^\r\n]/g, ' ') + content;
    return { start, end: padded.length, padded, ast: parseSource(padded, filename, lang) };
  });
}

function isMacroImport(node: types.Node): node is types.ImportDeclaration {
  return node.type === 'ImportDeclaration' && node.source.value === 'contract.macro';
}

/** The blocks of a component become one module, so what one imports the other may use. */
function shareImports(script: Script, imports: types.ImportDeclaration[]): void {
  const { ast, padded } = script;
  const declared = topLevelNames(ast);
  for (const declaration of imports.filter((node) => node.importKind !== 'type')) {
    const specifiers = declaration.specifiers.filter(
      ({ local }) => !declared.has(local.name) && padded.includes(local.name),
    );
    if (!specifiers.length) continue;
    ast.program.body.unshift(
      types.cloneNode(types.importDeclaration(specifiers, declaration.source), true, true),
    );
    ast.program.sourceType = 'module';
    // The compiler passes over a text that does not name the macro.
    script.padded += '\n// contract.macro';
  }
}

function topLevelNames(ast: types.File): Set<string> {
  return new Set(ast.program.body.flatMap((node) => Object.keys(types.getOuterBindingIdentifiers(node))));
}

/** The compiler picks names that are free in one block. They must also be free in the rest of the component. */
function renameClashes(own: Set<string>, taken: Set<string>): PluginObj {
  return {
    visitor: {
      Program({ scope }): void {
        for (const name of Object.keys(scope.bindings).filter((name) => taken.has(name) && !own.has(name))) {
          let free = scope.generateUid(name);
          while (taken.has(free)) free = scope.generateUid(name);
          scope.rename(name, free);
        }
      },
    },
  };
}

function expandScript({ start, end, padded, ast }: Script, source: Source, taken: Set<string>): Replacement {
  const plugins = [renameClashes(new Set(padded.match(/[\w$]+/g)), taken)];
  const expanded = expand(ast, padded, source, { ast: true, code: false })!.ast!;
  // Markup, styles and the other block stay on their lines, where the framework will report them.
  const layout = { retainLines: true, compact: false, sourceMaps: true };
  const { code, map } = transformFromAstSync(expanded, padded, { ...NO_CONFIG, ...layout, plugins })!;
  const linesUpTo = (index: number): number => padded.slice(0, index).split('\n').length;
  const lines = code!.split('\n');
  while (lines.length < linesUpTo(end)) lines.push('');

  // The lines before the script's first hold at most what the compiler added at the top, such as an import.
  const preamble = lines.splice(0, linesUpTo(start) - 1).join('');
  const mappings = readMappings(map!).slice(linesUpTo(start) - 1);
  for (const segment of mappings[0] ?? []) segment[0] += preamble.length;
  return { start, end, mappings, code: (preamble + lines.join('\n')).replace(/<\/(?=script)/gi, '<\\/') };
}
