// `contract.macro/rspack`.
import type { RspackPluginInstance } from '@rspack/core';
import type { Options } from '../../options.ts';
import { webpackPlugin } from './webpack/plugin.ts';

/** Compiles contracts in Rspack. The environment is Rspack's `mode`. */
export default function contracts(options?: Options): RspackPluginInstance {
  return webpackPlugin(options);
}
