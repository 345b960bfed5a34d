// `contract.macro/webpack`.
import type { WebpackPluginInstance } from 'webpack';
import type { Options } from '../../options.ts';
import { webpackPlugin } from './webpack/plugin.ts';

/** Compiles contracts in webpack. The environment is webpack's `mode`. */
export default function contracts(options?: Options): WebpackPluginInstance {
  return webpackPlugin(options);
}
