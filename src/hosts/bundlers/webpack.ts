import type { WebpackPluginInstance } from 'webpack';
import type { Options } from '../../options.ts';
import { createPlugin } from './unplugin.ts';

/** Compiles contracts in webpack. The environment is webpack's `mode`. */
export default function contracts(options?: Options): WebpackPluginInstance {
  return createPlugin('webpack', options);
}
