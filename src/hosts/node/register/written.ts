/* What `register` asks about a file as it was written. It is parsed at most once, and only if a question needs that. */

import * as t from '@babel/types';
import type { Binding } from '../../../syntax/binding.ts';
import { Tree } from '../../../syntax/tree.ts';
import { parseSource } from '../../transform/parse.ts';

/** The parameters of the function that Node wraps a CommonJS file in. */
const COMMONJS_GLOBALS = ['require', 'module', 'exports', '__dirname', '__filename'];

export class Written {
  readonly #code: string;
  readonly #filename: string;
  #parsed: t.Program | undefined;
  #analysed: Tree | undefined;

  constructor(code: string, filename: string) {
    this.#code = code;
    this.#filename = filename;
  }

  get #program(): t.Program {
    return (this.#parsed ??= parseSource(this.#code, this.#filename).program);
  }

  get #tree(): Tree {
    return (this.#analysed ??= new Tree(this.#program, t.VISITOR_KEYS));
  }

  isScript(): boolean {
    return this.#program.sourceType === 'script';
  }

  awaitsAtTopLevel(): boolean {
    return Boolean(this.#program.extra?.topLevelAwait);
  }

  /** For each `import.meta`, the property that is read from it, or `''` where no dot follows. */
  importMetaUses(): string[] {
    const uses: string[] = [];
    if (!this.#code.includes('meta')) return uses;
    t.traverseFast(this.#program, (node) => {
      if (!t.isMetaProperty(node) || node.meta.name !== 'import') return;
      const parent = this.#tree.parentOf(node);
      uses.push(t.isMemberExpression(parent, { computed: false }) ? nameOf(parent.property) : '');
    });
    return uses;
  }

  usesCommonJs(): boolean {
    const isCommonJsSyntax = (node: t.Statement): boolean =>
      t.isTSExportAssignment(node) ||
      (t.isTSImportEqualsDeclaration(node) && t.isTSExternalModuleReference(node.moduleReference));
    return (
      this.#program.body.some(isCommonJsSyntax) ||
      this.#tree.freeVariables(this.#program).some(({ name }) => COMMONJS_GLOBALS.includes(name))
    );
  }

  /** Whether this is an ES module with a variable of its own under a name that CommonJS has taken. */
  redeclaresCommonJs(): boolean {
    return !this.isScript() && this.#topLevel().some(({ name }) => COMMONJS_GLOBALS.includes(name));
  }

  exportsDefault(): boolean {
    return this.#program.body.some(
      (node) =>
        t.isExportDefaultDeclaration(node) ||
        (t.isExportNamedDeclaration(node) &&
          node.specifiers.some(({ exported }) => nameOf(exported) === 'default')),
    );
  }

  /** The names of the exports whose values are the file's own, and never change. */
  constantExports(): string[] {
    const changing = new Set(this.#topLevel().flatMap(({ name, writes }) => (writes.length ? name : [])));
    const constants = new Set(this.#program.body.flatMap(constantsOf).filter((name) => !changing.has(name)));
    return this.#program.body.flatMap((node) => {
      if (t.isExportDefaultDeclaration(node))
        return constantsOf(node).some((name) => changing.has(name)) ? [] : ['default'];
      if (!t.isExportNamedDeclaration(node) || node.source) return [];
      const listed = node.specifiers.filter(
        (item) => t.isExportSpecifier(item) && constants.has(item.local.name),
      );
      return [
        ...constantsOf(node).filter((name) => constants.has(name)),
        ...listed.map(({ exported }) => nameOf(exported)),
      ];
    });
  }

  #topLevel(): Binding[] {
    return this.#tree.scopes.bindings.filter(({ owner }) => owner === this.#program);
  }
}

function nameOf(key: t.Node): string {
  return t.isIdentifier(key) ? key.name : (key as t.StringLiteral).value;
}

/** The functions, classes and constants that a statement declares. */
function constantsOf(statement: t.Statement): string[] {
  const isExport = t.isExportNamedDeclaration(statement) || t.isExportDefaultDeclaration(statement);
  const node = isExport ? statement.declaration : statement;
  const isConstant =
    t.isFunctionDeclaration(node) ||
    t.isClassDeclaration(node) ||
    t.isVariableDeclaration(node, { kind: 'const' });
  return isConstant ? Object.keys(t.getOuterBindingIdentifiers(node!)) : [];
}
