// `--standalone`: the output gets a copy of the runtime and of its types, and imports those in place of the package.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import * as t from '@babel/types';
import { parseSource, SCRIPT_FILE } from '../../transform/parse.ts';
import { parseDeclarations } from '../declarations/outline.ts';
import { isDeclaration, writeOutput } from '../disk.ts';

const FOLDER = 'contract.macro';
/** The files in the package's dist/, by the specifier that leads to them. Only declarations import the first. */
const ENTRIES: Record<string, string> = { 'contract.macro': 'index', 'contract.macro/runtime': 'runtime' };
const COPIED = /^\.\.?\/(?:.*\/)?contract\.macro\/(index|runtime)\.[cm]js$/;
const QUOTED_COPY = /(?<=["'])\.\.?\/(?:[^"'\n]*\/)?contract\.macro\/(?:index|runtime)\.[cm]js(?=["'])/g;
const COPIES = /^(?:index|runtime)\.(?:[cm]js|d\.[cm]ts)$/;

/** The copies that the files under one output folder need. */
export class CarriedRuntime {
  readonly #folder: string;
  readonly #needed = new Set<string>();

  constructor(outputFolder: string) {
    this.#folder = path.join(outputFolder, FOLDER);
  }

  /** Points the imports of a file of JavaScript or of declarations at the copies. */
  redirect(file: string, text: string): string {
    return replaceSpecifiers(file, text, (specifier, isRequire) => {
      if (!Object.hasOwn(ENTRIES, specifier)) return specifier;
      // Every kind of declaration file may import one that is CommonJS.
      const kind = isRequire || isDeclaration(file) ? 'c' : 'm';
      const entry = ENTRIES[specifier];
      this.#needed.add(isDeclaration(file) ? `${entry}.d.cts` : `${entry}.${kind}js`);
      const copy = path.relative(path.dirname(file), path.join(this.#folder, `${entry}.${kind}js`));
      return copy.replaceAll(path.sep, '/').replace(/^(?!\.\.\/)/, './');
    });
  }

  write(): void {
    const dist = path.dirname(createRequire(import.meta.url).resolve('contract.macro/runtime'));
    for (const name of this.#needed)
      writeOutput(path.join(this.#folder, name), fs.readFileSync(path.join(dist, name), 'utf8'));
  }

  /** Of an earlier build, with other flags or in another environment. Another project may write to the same folder. */
  removeUnused(): void {
    if (!fs.existsSync(this.#folder)) return;
    const stale = fs.readdirSync(this.#folder).filter((name) => COPIES.test(name) && !this.#needed.has(name));
    const imported = new Set(stale.length ? copiesImportedIn(path.dirname(this.#folder)) : []);
    for (const copy of stale.map((name) => path.resolve(this.#folder, name)))
      if (!imported.has(copy)) fs.rmSync(copy);
    if (!fs.readdirSync(this.#folder).length) fs.rmdirSync(this.#folder);
  }
}

/** The copies that the files under a folder import. */
function copiesImportedIn(folder: string): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) return /^(?:\.|node_modules$)/.test(entry.name) ? [] : copiesImportedIn(file);
    if (!entry.isFile() || !SCRIPT_FILE.test(file)) return [];
    const copies = (fs.readFileSync(file, 'utf8').match(QUOTED_COPY) ?? []).map((to) =>
      path.resolve(folder, to),
    );
    return isDeclaration(file) ? copies.map((copy) => copy.replace(/\.cjs$/, '.d.cts')) : copies;
  });
}

/** Undoes `redirect`, for a declaration file that an incremental tsc has left as it was. */
export function importingPackage(file: string, text: string): string {
  if (!text.includes(`/${FOLDER}/`)) return text;
  return replaceSpecifiers(file, text, (specifier) => {
    const entry = COPIED.exec(specifier)?.[1];
    return Object.keys(ENTRIES).find((name) => ENTRIES[name] === entry) ?? specifier;
  });
}

type Replace = (specifier: string, isRequire: boolean) => string;

function replaceSpecifiers(file: string, text: string, replace: Replace): string {
  if (!text.includes(FOLDER)) return text;
  const edits: [literal: t.StringLiteral, specifier: string][] = [];
  t.traverseFast(isDeclaration(file) ? parseDeclarations(text) : parseSource(text, file), (node) => {
    const literal = specifierOf(node);
    if (!t.isStringLiteral(literal)) return;
    const specifier = replace(literal.value, t.isCallExpression(node) && !t.isImport(node.callee));
    if (specifier !== literal.value) edits.push([literal, specifier]);
  });
  return edits
    .sort(([a], [b]) => b.start! - a.start!)
    .reduce((code, [{ start, end }, to]) => code.slice(0, start! + 1) + to + code.slice(end! - 1), text);
}

function specifierOf(node: t.Node): t.Node | null | undefined {
  if ('source' in node) return node.source;
  if (t.isTSImportType(node)) return node.argument;
  if (t.isTSExternalModuleReference(node)) return node.expression;
  if (!t.isCallExpression(node)) return undefined;
  // In an ES module tsc turns `import a = require(…)` into a call of its own `__require`.
  const loads =
    t.isImport(node.callee) || (t.isIdentifier(node.callee) && /^_*require$/.test(node.callee.name));
  return loads ? node.arguments[0] : undefined;
}
