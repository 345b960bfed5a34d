import { createRequire } from 'node:module';
import path from 'node:path';

export const packageRoot = path.resolve(import.meta.dirname, '../..');

// BABEL_DIR names a folder with another Babel installed, such as test/babel-8.
const tools = createRequire(path.resolve(packageRoot, process.env.BABEL_DIR ?? '.', 'package.json'));

export const babel = tools('@babel/core');
export const isBabel8 = babel.version.startsWith('8.');
export const resolveTool = (name) => tools.resolve(name);
