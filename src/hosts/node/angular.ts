/*
 * `node --import contract.macro/angular …/ng.js`. Angular's compiler reads its files itself, before any plugin of its
 * bundler sees them. It reads them through TypeScript's `sys`, so that is where contracts are expanded.
 */
import { createRequire } from 'node:module';
import path from 'node:path';
import type classic from 'typescript';
import type { Options } from '../../options.ts';
import { printWarnings } from '../babel/warnings.ts';
import { IMPORTS_MACRO, nodeEnv } from '../transform/project.ts';
import { transform } from '../transform/transform.ts';
import { environmentOptions } from './environment-options.ts';

/** Angular does not set NODE_ENV. It defines this as false in an optimised build, whose minifier then drops the checks. */
const DEVELOPMENT = "typeof ngDevMode === 'undefined' || ngDevMode";
const SOURCE_FILE = /(?<!\.d)\.[cm]?tsx?$/;
/** A first line that the second may be joined to. */
const JOINABLE = /^(?:import [^\n]*(?:['"];|\{)|\/\*\*|[ \t]*)(?=\r?\n)/;

const root = process.cwd();
const envName = nodeEnv();
const options: Options = {
  untrack: 'angular',
  ...(envName !== 'production' && { when: DEVELOPMENT }),
  ...environmentOptions(),
};

/** Expanded code has type errors. The comment that says so needs a line, which is won back where that is safe. */
function unchecked(code: string): string {
  const first = JOINABLE.exec(code)?.[0];
  const canJoin = first !== undefined && !first.includes('//');
  return `// @ts-nocheck\n${canJoin ? code.replace(/\r?\n/, ' ') : code}`;
}

function expand(text: string, filename: string): string {
  try {
    const output = transform(text, { filename: path.resolve(filename), root, envName, options });
    printWarnings(output?.warnings ?? []);
    return output ? unchecked(output.code) : text;
  } catch (error) {
    // A throw here would read as a file that is not there. An import that cannot be resolved stops the build.
    console.error(`contract.macro: ${(error as Error).message}\n`);
    return `${text}\nimport {} from 'contract.macro could not compile this file';\n`;
  }
}

const { sys }: typeof classic = createRequire(path.join(root, 'package.json'))('typescript');
const { readFile } = sys;
sys.readFile = (file, encoding) => {
  const text = readFile(file, encoding);
  return text && SOURCE_FILE.test(file) && IMPORTS_MACRO.test(text) ? expand(text, file) : text;
};
