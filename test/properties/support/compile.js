import contracts from '../../../src/hosts/babel/plugin.ts';
import * as runtime from '../../../src/runtime/index.ts';
import { babel } from '../../support/babel.js';

const AsyncFunction = (async () => {}).constructor;

export function compile(source, options, { isModule = false, plugins = [], presets = [] } = {}) {
  return babel.transformSync(source, {
    filename: 'generated.js',
    sourceType: isModule ? 'module' : 'script',
    envName: 'test',
    babelrc: false,
    configFile: false,
    highlightCode: false,
    plugins: [...(options ? [[contracts, options]] : []), ...plugins],
    presets,
  }).code;
}

/** Makes a function of a script or a module, which sees `globals` and can import only the runtime. */
export function link(code, globals, isModule = false) {
  const body = code.replace(
    /^import (\{.*\}) from "contract.macro\/runtime";$/m,
    (_, names) => `const ${names.replaceAll(' as ', ': ')} = require();`,
  );
  const parameters = ['require', ...Object.keys(globals)];
  const run = isModule
    ? new AsyncFunction(...parameters, `'use strict';${body}`)
    : new Function(...parameters, body);
  return () => run(() => runtime, ...Object.values(globals));
}

/** Runs `action` with every violation going to `listener`. */
export async function listening(listener, action) {
  const previous = runtime.setViolationHandler(listener);
  try {
    return await action();
  } finally {
    runtime.setViolationHandler(previous);
  }
}
