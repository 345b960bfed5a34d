import type { BabelFile } from '@babel/core';
import { validateOptions, type Options } from '../options.ts';
import { transformFile, type BabelApi } from './babel-file.ts';

/** Spelt out so that users need no Babel types. */
interface Plugin {
  name: string;
  pre(file: unknown): void;
  visitor: object;
}

/** The plain Babel plugin: `plugins: [['module:contract.macro/babel', options]]`. */
export default function contractPlugin(babel: object, rawOptions?: Options): Plugin {
  const options = validateOptions(rawOptions);
  return {
    name: 'contract.macro',
    // `pre` runs before every visitor, so contracts are read as written, whatever the order of the plugins.
    pre: (file) => transformFile(babel as BabelApi, file as BabelFile, options),
    visitor: {},
  };
}
