import type * as Babel from '@babel/core';
import type * as t from '@babel/types';
import { compile, type Input } from '../compile.ts';
import { OptionError, type Options } from '../options.ts';
import { relativePath } from '../syntax/source.ts';
import { prune } from './prune.ts';

/** The parts of Babel that a plugin and a macro are both handed. */
export type BabelApi = Pick<typeof Babel, 'types' | 'template'>;

export function inputOf(babel: BabelApi, file: Babel.BabelFile): Input {
  const { path, code, opts } = file;
  return {
    program: path.node,
    code: code ?? '',
    file: opts.filename ? relativePath(opts.root ?? opts.cwd ?? '', opts.filename) : 'unknown',
    visitorKeys: babel.types.VISITOR_KEYS,
    stripsTypes: pluginsOf(file).some(({ key }) => key?.includes('transform-typescript')),
    // A path is the only way to the generator of the Babel that runs us.
    print: (node) => String(Object.create(path, { node: { value: node } })),
    parseWhen: (text) => parseWhen(babel, text),
  };
}

function parseWhen(babel: BabelApi, text: string): t.Expression {
  try {
    const expression = babel.template.expression.ast(text, { placeholderPattern: false });
    babel.types.traverseFast(expression, (node) => {
      if (node.type === 'AwaitExpression') throw new SyntaxError();
    });
    return babel.types.removePropertiesDeep(expression);
  } catch {
    throw new OptionError(
      `the option \`when\` must be one JavaScript expression, with no await, not ${JSON.stringify(text)}.`,
    );
  }
}

interface LoadedPlugin {
  key?: string;
  visitor?: object;
  post?: unknown;
  options?: { isMacrosName?: unknown };
}

function pluginsOf({ opts }: Babel.BabelFile): LoadedPlugin[] {
  return (opts.plugins ?? []) as LoadedPlugin[];
}

/** Whether babel-plugin-macros could find more to do. `self` is the plugin that has called us. */
function mayHaveOtherMacro(file: Babel.BabelFile, self: string | undefined): boolean {
  return (
    !file.code ||
    /(?<!['"]contract)[./]macro(\.c?js)?['"]/.test(file.code) ||
    file.path.node.body.some(({ loc }) => !loc) ||
    pluginsOf(file).some(({ key, options }) => key === self && options?.isMacrosName)
  );
}

function hasOtherPlugin(file: Babel.BabelFile, self: string | undefined): boolean {
  const isIdle = ({ key, visitor = {}, post }: LoadedPlugin): boolean =>
    key === self || (!post && Object.keys(visitor).every((name) => name.startsWith('_')));
  return !!file.opts.presets?.length || !pluginsOf(file).every(isIdle);
}

/**
 * babel-plugin-macros has listed the old statements, and would miss the `require` of another macro in a new one.
 * Gives a function that adds the new ones to its list, unless it has yet to finish the statement that it is in.
 */
function requeuer(program: Babel.NodePath<t.Program>): (() => void) | undefined {
  const current = program.get('body').findLast(({ contexts }) => contexts.length);
  const isFinished =
    current?.isImportDeclaration() ||
    (current?.node.type === 'VariableDeclaration' && current.node.declarations.length === 1);
  if (!isFinished) return undefined;
  const listed = new Set(program.node.body);
  return () => {
    for (const path of program.get('body')) if (!listed.has(path.node)) current!.requeue(path);
  };
}

/** Expands the contracts of a file that Babel has parsed. Gives `true` if there is no need to traverse it now. */
export function transformFile(babel: BabelApi, { file, key }: Babel.PluginPass, options: Options): boolean {
  // Code is empty when Babel is given only an AST.
  if (file.code && !file.code.includes('contract.macro')) return false;
  const statements = compile(inputOf(babel, file), options, file.opts.envName ?? 'development');
  if (!statements) return false;

  const hasOtherMacro = mayHaveOtherMacro(file, key);
  const isLastToRun = !hasOtherMacro && !hasOtherPlugin(file, key);
  const dropped = !isLastToRun && prune(file.path, statements, babel.types.VISITOR_KEYS);
  if (dropped) {
    // babel-plugin-macros is at the import, and would go on to search the rest of the file.
    if (!hasOtherMacro) for (const path of dropped) if (path.isImportDeclaration()) path.stop();
    return false;
  }

  const requeue = hasOtherMacro ? requeuer(file.path) : undefined;
  // In place: babel-plugin-macros is in the middle of walking this very array.
  const { body } = file.path.node;
  body.length = 0;
  for (const statement of statements) body.push(statement);
  if (isLastToRun) return true;
  // The plugins after us go by the bindings: TypeScript, for one, drops the imports that have no references.
  file.path.scope.crawl();
  requeue?.();
  return false;
}
