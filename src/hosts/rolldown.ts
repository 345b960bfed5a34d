import type { Plugin } from 'rolldown';
import type { Options } from '../options.ts';
import { createPlugin } from './unplugin.ts';

/** Compiles contracts in Rolldown. The environment is the `NODE_ENV` that the build defines, or else its own. */
export default function contracts(options?: Options): Plugin {
  return createPlugin('rolldown', options);
}
