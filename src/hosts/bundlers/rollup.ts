import type { Plugin } from 'rollup';
import type { Options } from '../../options.ts';
import { createPlugin } from './unplugin.ts';

/** Compiles contracts in Rollup. The environment is `NODE_ENV`. */
export default function contracts(options?: Options): Plugin {
  return createPlugin('rollup', options);
}
