// The door for babel-plugin-macros.
import type { PluginPass } from '@babel/core';
import { validateOptions } from '../../options.ts';
import { transformFile, type BabelApi } from './file.ts';
import { rejectMisplacedOptions } from './set-up.ts';

interface MacroCall {
  babel: object;
  state: unknown;
  config?: unknown;
}

/**
 * What babel-plugin-macros loads, through `main`. It is called for each import of the macro, and its list of
 * references has gaps, so the first call compiles the whole file, imports included, as the plugin does.
 */
function contractMacro({ babel, state, config }: MacroCall): { keepImports: true } {
  const pass = state as PluginPass;
  rejectMisplacedOptions(pass.opts);
  if (transformFile(babel as BabelApi, pass, validateOptions(config))) pass.file.path.skip();
  return { keepImports: true };
}

export default Object.assign(contractMacro, { isBabelMacro: true, options: { configName: 'contract' } });
