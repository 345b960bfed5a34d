/* Compiles a file inside a run of Babel, for the plugin and the macro alike. */

import type * as Babel from '@babel/core';
import type * as t from '@babel/types';
import { compile, type Compiled, type Input } from '../../compile.ts';
import type { Options } from '../../options.ts';
import { DEPENDENCY, relativePath } from '../../paths.ts';
import { currentStatement, hasOtherPlugin, mayHaveOtherMacro, pluginsOf, requeuer } from './neighbours.ts';
import { prune } from './prune.ts';
import { warnOfLostPrivacy, warnOfUnknownMode } from './set-up.ts';
import { printWarnings, toWarning } from './warnings.ts';
import { parseWhen } from './when.ts';

/** The parts of Babel that a plugin and a macro are both handed. */
export type BabelApi = Pick<typeof Babel, 'types' | 'template'>;

export function inputOf(babel: BabelApi, file: Babel.BabelFile): Input {
  const { path, code, opts } = file;
  const root = opts.root ?? opts.cwd ?? '';
  return {
    root,
    program: path.node,
    code: code ?? '',
    file: opts.filename ? relativePath(root, opts.filename) : 'unknown',
    visitorKeys: babel.types.VISITOR_KEYS,
    stripsTypes: pluginsOf(file).some(({ key }) => key?.includes('transform-typescript')),
    // A path is the only way to the generator of the Babel that runs us.
    print: (node) => String(Object.create(path, { node: { value: node } })),
    parseWhen: (text) =>
      parseWhen(text, () => babel.template.expression.ast(text, { placeholderPattern: false }), babel.types),
  };
}

/** Expands the contracts of a file that Babel has parsed. Gives `true` if there is no need to traverse it now. */
export function transformFile(babel: BabelApi, { file, key }: Babel.PluginPass, options: Options): boolean {
  // Code is empty when Babel is given only an AST.
  if (file.code && !file.code.includes('contract.macro')) return false;
  const compiled = compile(inputOf(babel, file), options, file.opts.envName ?? 'development');
  if (!compiled) return false;
  showWarnings(file, compiled, options);
  return replaceProgram(babel, file, key, compiled.statements);
}

/** Babel has no channel for warnings. A tool that calls it finds them in the result's `metadata` too. */
function showWarnings(file: Babel.BabelFile, compiled: Compiled, options: Options): void {
  const warnings = compiled.warnings.map(toWarning);
  Object.assign(file.metadata, { contractWarnings: warnings });
  // The user cannot mend another's package.
  if (!DEPENDENCY.test(file.opts.filename ?? '')) printWarnings(warnings);
  warnOfUnknownMode(file, options);
  warnOfLostPrivacy(file);
}

/** Puts the new statements in, and leaves Babel's paths and scopes right for what runs after us. Tells if nothing does. */
function replaceProgram(
  babel: BabelApi,
  file: Babel.BabelFile,
  key: string,
  statements: t.Statement[],
): boolean {
  const hasOtherMacro = mayHaveOtherMacro(file, key);
  const isLastToRun = !hasOtherMacro && !hasOtherPlugin(file, key);
  const caller = currentStatement(file.path);
  // Another macro may have left the scopes stale, or have yet to be found.
  const isPruned = !isLastToRun && !hasOtherMacro && prune(file.path, statements, babel.types.VISITOR_KEYS);
  if (!isPruned) {
    const requeue = hasOtherMacro && caller ? requeuer(file.path, caller) : undefined;
    // In place: babel-plugin-macros is in the middle of walking this very array.
    const { body } = file.path.node;
    body.length = 0;
    for (const statement of statements) body.push(statement);
    // The plugins after us go by the bindings: TypeScript, for one, drops the imports that have no references.
    if (!isLastToRun) file.path.scope.crawl();
    requeue?.();
  }
  // babel-plugin-macros would go on from the import, and search the rest of the file.
  if (!hasOtherMacro && caller?.isImportDeclaration()) caller.stop();
  return isLastToRun;
}
