/* `contract.macro/transform`: the compiler as one function, for a tool that has no door of its own. */

import { resolve } from 'node:path';
import { OptionError, type Options, validateOptions } from '../../options.ts';
import type { Warning } from '../babel/warnings.ts';
import type { SourceMap } from './source-map.ts';
import { nodeEnv } from './project.ts';
import { transform as transformFile } from './transform.ts';

export { formatWarning } from '../babel/warnings.ts';
export type { Options, SourceMap, Warning };

export interface TransformOptions extends Options {
  /** Absolute, or relative to `root`. Its extension tells the language. */
  filename: string;
  /** File names in violations, errors and `overrides` are relative to this folder. Default: the current one. */
  root?: string | undefined;
  /** Checks are off in `'production'`. Default: `NODE_ENV`, or else `'development'`. */
  envName?: string | undefined;
}

export interface TransformResult {
  code: string;
  /** `null` for a file that does not import the macro, whose `code` is as it was given. */
  map: SourceMap | null;
  /** They are not printed: show them as your tool shows its own. */
  warnings: Warning[];
}

/**
 * Expands the contracts of one file. Types, JSX and decorators stay as they are, so call this before the compiler
 * that removes them. Throws a `MacroError` for a wrong contract or option, and a `SyntaxError` for wrong syntax.
 */
export function transform(code: string, options: TransformOptions): TransformResult {
  const { filename, root = '.', envName = nodeEnv(), ...rest } = options ?? {};
  if (typeof code !== 'string')
    throw new TypeError('contract.macro: `transform` takes the code as a string. Read the file as "utf8".');
  requireText('filename', filename, 'src/app.ts');
  requireText('root', root, '/home/me/app');
  requireText('envName', envName, 'production');

  const source = { filename: resolve(root, filename), root: resolve(root), envName };
  const output = transformFile(code, { ...source, options: validateOptions(rest) });
  if (!output) return { code, map: null, warnings: [] };
  return { ...output, map: { ...output.map, sources: [filename] } };
}

export default transform;

function requireText(option: string, value: unknown, example: string): void {
  if (typeof value !== 'string' || !value)
    throw new OptionError(`the option \`${option}\` must be a string, such as '${example}'.`);
}
