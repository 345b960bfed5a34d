import type { RspackPluginInstance } from '@rspack/core';
import type { Options } from '../../options.ts';
import { createPlugin } from './unplugin.ts';

/** Compiles contracts in Rspack. The environment is Rspack's `mode`. */
export default function contracts(options?: Options): RspackPluginInstance {
  return createPlugin('rspack', options);
}
