import is from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { babel, packageRoot, resolveTool } from '../support/babel.js';
import { doors, importFile, newFolder, projectRoot, runtime, write } from '../support/project.js';

/* A sample is a module whose default export runs its own code and checks what happens. */

const samples = path.join(import.meta.dirname, 'samples');

for (const name of ['react', 'react-dom', 'babel-plugin-macros'])
  fs.symlinkSync(
    path.join(packageRoot, 'node_modules', name),
    path.join(projectRoot, 'node_modules', name),
    'junction',
  );

export const DOORS = Object.keys(doors);
export const JAVASCRIPT_SAMPLES = ['functions.js', 'generators.js', 'loops.js', 'classes.js'];

export const readSample = (name) => fs.readFileSync(path.join(samples, name), 'utf8');
export const tool = (name, options = {}) => [resolveTool(`@babel/${name}`), options];
export const presetEnv = (targets) => tool('preset-env', { targets, modules: false });

/** For the tools that are the same under Babel 7 and 8. */
export const resolvePlugin = createRequire(import.meta.url).resolve;

/** Compiles and loads a module, with the plugins `before` and `after` ours. */
export async function build(
  name,
  { source = readSample(name), door, options = {}, before = [], after = [], presets = [] },
) {
  const folder = newFolder();
  fs.copyFileSync(path.join(samples, 'twice.macro.cjs'), path.join(folder, 'twice.macro.cjs'));
  const { code } = babel.transformSync(source, {
    cwd: folder,
    filename: path.join(folder, name),
    envName: 'test',
    babelrc: false,
    configFile: false,
    plugins: [...before, doors[door](options), ...after],
    presets,
  });
  return { code, exports: await importFile(write(folder, name, code)) };
}

async function violated(kind, action) {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof runtime.ContractViolation)) throw error;
    is.equal(error.kind, kind, error.message);
    return error;
  }
  return is.fail(`expected a violation of ${kind} from ${action}`);
}

/** Gives the compiled code. */
export async function runSample(name, settings) {
  const { code, exports } = await build(name, settings);
  await exports.default({ is, violated });
  return code;
}
