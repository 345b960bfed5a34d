/* Parses the scripts of a component, and tells each what it shares with the rest of the component. */

import * as t from '@babel/types';
import { parseSource } from '../parse.ts';
import { blocksOf, type Framework } from './blocks.ts';

/**
 * Positions count in the whole text. Throws a `ParseError`.
 * The two scripts of a Vue or Svelte component become one module, so what one imports the other may use.
 */
export function parseComponent(
  text: string,
  framework: Framework,
  place: { filename: string; root: string },
): t.File[] {
  const scripts = blocksOf(text, framework, place).map((block) =>
    parseSource(text, place.filename, block.language ?? 'js', block),
  );
  if (framework === 'astro') return scripts;
  const imports = scripts.flatMap(({ program }) => program.body.filter(isMacroImport));
  for (const { program } of scripts) addImports(program, imports);
  return scripts;
}

function isMacroImport(node: t.Node): node is t.ImportDeclaration {
  return (
    node.type === 'ImportDeclaration' && node.source.value === 'contract.macro' && node.importKind !== 'type'
  );
}

function addImports(program: t.Program, imports: t.ImportDeclaration[]): void {
  const declared = new Set(program.body.flatMap((node) => Object.keys(t.getOuterBindingIdentifiers(node))));
  for (const { specifiers, source } of imports) {
    const missing = specifiers.filter(
      (item) =>
        !declared.has(item.local.name) && !(item.type === 'ImportSpecifier' && item.importKind === 'type'),
    );
    if (missing.length) program.body.push(t.cloneNode(t.importDeclaration(missing, source), true, true));
  }
}

/** The names in a text that the compiler could also choose. */
export function generatedLookingNames(text: string): string[] {
  return text.match(/(?<![\w$])__[\w$]+/g) ?? [];
}

/**
 * The compiler picks names that are free in one script. A statement that mentions the names of the rest of the
 * component keeps it from those too. Gives that statement, which is to be left out of the output.
 */
export function reserveNames(program: t.Program, names: Iterable<string>): t.Statement {
  // A label is a name to avoid, and yet never a mention of the macro `__result`.
  const labels = [...new Set(names)].map((name) =>
    t.labeledStatement(t.identifier(name), t.emptyStatement()),
  );
  const statement = t.blockStatement(labels);
  program.body.push(statement);
  return statement;
}

/**
 * Astro runs the frontmatter for each render, but moves its exports out to the module. The variables that an
 * exported function or class needs must move too, and exporting them is the way to ask for that.
 */
export function withAstroExports(statements: t.Statement[]): t.Statement[] {
  if (!statements.some((node) => t.isExportNamedDeclaration(node))) return statements;
  return statements.map((node, index) => {
    const isGenerated = !node.loc && (t.isFunctionDeclaration(node) || t.isVariableDeclaration(node));
    // A `let` or a `const` serves only the statement after it.
    const isLocal =
      t.isVariableDeclaration(node) && node.kind !== 'var' && !t.isExportDeclaration(statements[index + 1]);
    return isGenerated && !isLocal ? t.exportNamedDeclaration(node) : node;
  });
}
