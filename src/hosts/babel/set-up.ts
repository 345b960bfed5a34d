/* Mistakes in a Babel set-up that would ship checks, or drop them, without a word. */

import type * as Babel from '@babel/core';
import { OptionError, type Options, validateOptions } from '../../options.ts';
import { inert } from '../../wording.ts';
import { printOnce } from './warnings.ts';

const CONFIG_NAME = 'contract';
const NEARLY_CONFIG_NAME = /^contracts?(?:[-._/]?macros?)?$/i;

/** `all` is what babel-plugin-macros was given. It hands a macro only the part under that macro's name. */
export function rejectMisplacedOptions(all: object): void {
  const place = `plugins: [['macros', { ${CONFIG_NAME}: { … } }]]`;
  for (const [key, value] of Object.entries(all)) {
    if (key === CONFIG_NAME) validateOptions(value || undefined);
    else if (NEARLY_CONFIG_NAME.test(key))
      throw new OptionError(
        `the options under \`${key}\` are not read. The key is \`${CONFIG_NAME}\`: ${place}.`,
      );
    else if (value !== undefined && isOurOption(key, value))
      throw new OptionError(
        `the option \`${key}\` is not read there. Put it under \`${CONFIG_NAME}\`: ${place}.`,
      );
  }
}

/** Any other key may be another macro's. */
function isOurOption(key: string, value: unknown): boolean {
  try {
    return Boolean(validateOptions({ [key]: value }));
  } catch {
    return false;
  }
}

/** webpack's `mode` does not reach Babel, which takes a build for development unless a variable says otherwise. */
export function warnOfUnknownMode({ opts }: Babel.BabelFile, options: Options): void {
  if (opts.caller?.name !== 'babel-loader' || opts.envName !== 'development') return;
  const { env = {}, argv = [] } = globalThis.process ?? {};
  const isChosen =
    env.NODE_ENV || env.BABEL_ENV || options.when !== undefined || typeof options.mode === 'string';
  const command = argv.join(' ');
  const isDevelopment =
    /--mode[= ]development\b/.test(command) || (env.WEBPACK_SERVE && !command.includes('production'));
  if (isChosen || isDevelopment) return;
  printOnce(
    "warning: NODE_ENV is not set, so checks are compiled in, even if webpack's mode is production. Babel cannot see that mode.\n" +
      "Fix: Set NODE_ENV, as in `NODE_ENV=production webpack`, or use 'contract.macro/webpack', which follows the mode.",
  );
}

/** TypeScript's output often still compiles, but what was `private` would be checked as public. */
export function warnOfLostPrivacy({ code, inputMap, opts }: Babel.BabelFile): void {
  const isPrivate = /^\s*(?:private|protected)\s/m;
  const source = (inputMap as { sourcemap?: { sourcesContent?: string[] } } | undefined)?.sourcemap
    ?.sourcesContent?.[0];
  if (!source || !code.includes('.class(') || !isPrivate.test(source) || isPrivate.test(code)) return;
  printOnce(
    `${inert(opts.filename ?? 'unknown')}: warning: TypeScript or another compiler ran first, so private methods are checked as public ones, and lines have moved. [after-compiler]\n` +
      "Fix: Expand contracts before it, with 'contract.macro/webpack', 'contract.macro/jest' or `contract-macro build`.",
  );
}
