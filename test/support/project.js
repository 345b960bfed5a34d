import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll } from 'vitest';
import { babel, isBabel8, packageRoot, resolveTool } from './babel.js';

export const MACRO_IMPORT = "import { contract, assert, old, current, unchanged } from 'contract.macro';";

/** A scratch project that has the built package installed. */
export const projectRoot = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'contract-macro-')));
fs.mkdirSync(path.join(projectRoot, 'node_modules'));
fs.symlinkSync(packageRoot, path.join(projectRoot, 'node_modules/contract.macro'), 'junction');
fs.writeFileSync(path.join(projectRoot, 'package.json'), '{ "type": "module" }');
afterAll(() => fs.rmSync(projectRoot, { recursive: true }));

const require = createRequire(path.join(projectRoot, 'package.json'));
const nativeImport = require(path.join(import.meta.dirname, 'native-import.cjs'));
export const runtime = require('contract.macro/runtime');

export const doors = {
  macro: (options) => [resolveTool('babel-plugin-macros'), { contract: options }],
  plugin: (options) => ['module:contract.macro/babel', options],
};

export const newFolder = () => fs.mkdtempSync(path.join(projectRoot, 'case-'));

/** Later plugins go wrong if one node stands in two places. */
function rejectSharedNodes({ types }) {
  return {
    visitor: {
      Program({ node: program }) {
        const seen = new Set();
        types.traverseFast(program, (node) => {
          if (seen.has(node)) throw new Error(`a ${node.type} is used twice`);
          seen.add(node);
        });
      },
    },
  };
}

export function compile(
  code,
  { name = 'case.js', door = 'plugin', folder = projectRoot, options = {}, ...babelOptions } = {},
) {
  const { envName = 'test', ...contractOptions } = options;
  const typescript = [
    resolveTool('@babel/preset-typescript'),
    isBabel8 ? { onlyRemoveTypeImports: false } : { allowDeclareFields: true },
  ];
  return babel.transformSync(code, {
    cwd: folder,
    filename: path.join(folder, name),
    envName,
    babelrc: false,
    configFile: false,
    ...babelOptions,
    plugins: [doors[door](contractOptions), rejectSharedNodes, ...(babelOptions.plugins ?? [])],
    presets: [...(babelOptions.presets ?? []), ...(/\.tsx?$/.test(name) ? [typescript] : [])],
  });
}

export function write(folder, name, code) {
  const file = path.join(folder, name.replace(/\.[jt]sx?$/, '.js'));
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, code);
  return file;
}

export const importFile = (file) => nativeImport(pathToFileURL(file).href);

/** Compiles one file, runs it, and gives its exports. */
export function load(code, settings = {}) {
  const folder = newFolder();
  return importFile(write(folder, settings.name ?? 'case.js', compile(code, { folder, ...settings }).code));
}

export function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error('expected an error, but none was thrown');
}
