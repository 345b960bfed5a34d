import type * as Babel from '@babel/core';
import type * as t from '@babel/types';
import { compile, type Input } from '../compile.ts';
import { OptionError, type Options } from '../options.ts';
import { relativePath } from '../syntax/source.ts';

/** The parts of Babel that a plugin and a macro are both handed. */
export type BabelApi = Pick<typeof Babel, 'types' | 'template'>;

export function inputOf(babel: BabelApi, { path, code, opts }: Babel.BabelFile): Input {
  return {
    program: path.node,
    code: code ?? '',
    file: opts.filename ? relativePath(opts.root ?? opts.cwd ?? '', opts.filename) : 'unknown',
    visitorKeys: babel.types.VISITOR_KEYS,
    stripsTypes: !!opts.plugins?.some((plugin) =>
      /transform-typescript/.test((plugin as { key?: string }).key ?? ''),
    ),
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

/** Expands the contracts of a file that Babel has parsed. */
export function transformFile(babel: BabelApi, file: Babel.BabelFile, options: Options): void {
  // Code is empty when Babel is given only an AST.
  if (file.code && !file.code.includes('contract.macro')) return;
  const statements = compile(inputOf(babel, file), options, file.opts.envName ?? 'development');
  if (!statements) return;

  // In place: babel-plugin-macros is in the middle of walking this very array.
  const { body } = file.path.node;
  body.length = 0;
  for (const statement of statements) body.push(statement);
  // The plugins after us go by the bindings: TypeScript, for one, drops the imports that have no references.
  file.path.scope.crawl();
}
