import type * as Babel from '@babel/core';
import type * as t from '@babel/types';
import { compile, type Input } from '../compile.ts';
import { OptionError, type Options } from '../options.ts';
import { relativePath } from '../syntax/source.ts';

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

/** Whether no other plugin or macro will look at the file. `self` is the plugin that has called us. */
function isLastToRun(file: Babel.BabelFile, self: string | undefined): boolean {
  const isIdle = ({ key, visitor = {}, post, options }: LoadedPlugin): boolean =>
    key === self
      ? !options?.isMacrosName
      : !post && Object.keys(visitor).every((name) => name.startsWith('_'));
  const hasOtherMacro = !file.code || /(?<!['"]contract)[./]macro(\.c?js)?['"]/.test(file.code);
  return !file.opts.presets?.length && !hasOtherMacro && pluginsOf(file).every(isIdle);
}

/** Expands the contracts of a file that Babel has parsed. Gives `true` if there is no need to traverse it now. */
export function transformFile(babel: BabelApi, { file, key }: Babel.PluginPass, options: Options): boolean {
  // Code is empty when Babel is given only an AST.
  if (file.code && !file.code.includes('contract.macro')) return false;
  const statements = compile(inputOf(babel, file), options, file.opts.envName ?? 'development');
  if (!statements) return false;

  // In place: babel-plugin-macros is in the middle of walking this very array.
  const { body } = file.path.node;
  body.length = 0;
  for (const statement of statements) body.push(statement);
  if (isLastToRun(file, key)) return true;
  // The plugins after us go by the bindings: TypeScript, for one, drops the imports that have no references.
  file.path.scope.crawl();
  return false;
}
