import type { Plugin } from 'esbuild';
import type { Options } from '../options.ts';
import { createPlugin } from './unplugin.ts';

/** Compiles contracts in esbuild. The environment is the `NODE_ENV` that the build defines, or else its own. */
export default function contracts(options?: Options): Plugin {
  return createPlugin('esbuild', options);
}
