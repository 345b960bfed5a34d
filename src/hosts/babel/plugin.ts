// `contract.macro/babel`.
import type { NodePath, PluginPass } from '@babel/core';
import { validateOptions, type Options } from '../../options.ts';
import { transformFile, type BabelApi } from './file.ts';

const IS_DONE = 'isDone';

/** Spelt out so that users need no Babel types. */
interface Plugin {
  name: string;
  pre(): void;
  visitor: object;
}

/** The plain Babel plugin: `plugins: [['module:contract.macro/babel', options]]`. */
export default function contractPlugin(babel: object, rawOptions?: Options): Plugin {
  const options = validateOptions(rawOptions);
  const expand = (pass: PluginPass): void =>
    pass.set(IS_DONE, transformFile(babel as BabelApi, pass, options));
  return {
    name: 'contract.macro',
    // `pre` runs before every visitor, so contracts are read as written, whatever the order of the plugins.
    pre(this: unknown) {
      if (!isMetro(this as PluginPass)) expand(this as PluginPass);
    },
    visitor: {
      Program(path: NodePath, pass: PluginPass) {
        if (isMetro(pass) && pass.get(IS_DONE) === undefined) expand(pass);
        if (pass.get(IS_DONE)) path.skip();
      },
    },
  };
}

/** Metro maps the file's functions in a `pre` that follows ours, and fails on one that has no place in the source. */
function isMetro({ file }: PluginPass): boolean {
  return file.opts.caller?.name === 'metro';
}
