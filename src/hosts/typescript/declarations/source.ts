// A source file, as far as declarations need it: what it declares and exports, and the contract of each.
import path from 'node:path';
import * as t from '@babel/types';
import { analyse } from '../../../compile.ts';
import { resolveSettings } from '../../../options.ts';
import { entriesOf } from '../../../spec/entries.ts';
import type { ClassEntry, Entry, FunctionEntry, InterfaceEntry } from '../../../spec/format.ts';
import { keyName } from '../../../syntax/nodes.ts';
import { inputOf } from '../../transform/input.ts';
import { parseSource } from '../../transform/parse.ts';
import { IMPORTS_MACRO } from '../../transform/project.ts';
import { type Declared, outlineOf } from './outline.ts';

export type Documented = FunctionEntry | ClassEntry | InterfaceEntry;

/** Where an exported or imported name comes from: a name in this file, or one that the module `from` exports. */
export interface Link {
  name: string;
  from?: string | undefined;
}

export interface Links {
  exports: Map<string, Link>;
  imports: Map<string, Link>;
  /** The modules of `export * from`. */
  stars: string[];
}

export class Source {
  readonly file: string;
  readonly text: string;
  readonly outline: Declared[];
  readonly links: Links;
  /** By the line and column at which the function, class or call of `contract.interface` starts. */
  readonly #entries = new Map<string, Documented>();

  /** Throws a `ParseError`, or the file's first `CompileError`. */
  constructor(file: string, text: string) {
    const ast = parseSource(text, file);
    this.file = file;
    this.text = text;
    this.outline = outlineOf(ast.program.body);
    this.links = linksOf(ast.program.body);
    for (const entry of IMPORTS_MACRO.test(text) ? entriesIn(ast, text, file).flatMap(documented) : [])
      this.#entries.set(`${entry.location.line}:${entry.location.column - 1}`, entry);
  }

  entryOf({ value }: Declared): Documented | undefined {
    const start = value?.loc!.start;
    return start && this.#entries.get(`${start.line}:${start.column}`);
  }
}

/** A contract is the same wherever it is checked, so neither the environment nor the options have a say. */
function entriesIn(ast: t.File, text: string, filename: string): Entry[] {
  const { model, errors } = analyse(inputOf(ast, text, { filename, root: process.cwd() }));
  if (errors.all.length) throw Object.assign(errors.all[0]!, { all: errors.all });
  return entriesOf(model, resolveSettings({}, 'development', path.basename(filename)));
}

function documented(entry: Entry): Documented[] {
  if (entry.type === 'class' || entry.type === 'interface') return [entry, ...entry.methods];
  return entry.type === 'function' ? [entry] : [];
}

export function linksOf(statements: t.Statement[]): Links {
  const links: Links = { exports: new Map(), imports: new Map(), stars: [] };
  const nameOf = (node: t.Node): string => keyName(node, false)!;
  for (const node of statements) {
    if (t.isExportAllDeclaration(node)) links.stars.push(node.source.value);
    else if (t.isImportDeclaration(node)) {
      for (const item of node.specifiers.filter((item) => !t.isImportNamespaceSpecifier(item))) {
        const name = t.isImportSpecifier(item) ? nameOf(item.imported) : 'default';
        links.imports.set(item.local.name, { name, from: node.source.value });
      }
    } else if (t.isExportNamedDeclaration(node)) {
      for (const { name } of outlineOf([node])) links.exports.set(name, { name });
      for (const item of node.specifiers.filter((item) => t.isExportSpecifier(item)))
        links.exports.set(nameOf(item.exported), { name: nameOf(item.local), from: node.source?.value });
    } else if (t.isExportDefaultDeclaration(node) || t.isTSExportAssignment(node)) {
      const value = t.isTSExportAssignment(node) ? node.expression : node.declaration;
      links.exports.set('default', { name: t.isIdentifier(value) ? value.name : outlineOf([node])[0]!.name });
    }
  }
  return links;
}
