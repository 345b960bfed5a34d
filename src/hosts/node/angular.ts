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
const NO_CHECK = '// @ts-nocheck';
/** A comment that speaks to no tool. */
const PLAIN_COMMENT = /^\/\/(?![/!]|.*@)/;
/** The first lines that the second may be joined to. */
const JOINABLE = [
  /^[ \t]*$/,
  // A comment, or its start.
  /^\/\*(?:(?!\*\/).)*(?:\*\/)?$/,
  // An import, or its start.
  /^import (?!.*\/\/).*[;{]$/,
  // Imports, and a helper of ours after them.
  /^import (?!.*\/\/).*; function __\w+\(\w*\) \{[^{}]*\}$/,
];
const IMPORT_WITHOUT_SEMICOLON = /^import .*['"]$/;

const root = process.cwd();
const envName = nodeEnv();
const options: Options = {
  untrack: 'angular',
  ...(envName !== 'production' && { when: DEVELOPMENT }),
  ...environmentOptions(),
};

/** Expanded code has type errors. The comment that says so needs a line, which is won back where that is safe. */
function unchecked(code: string): string {
  if (PLAIN_COMMENT.test(code)) return `${NO_CHECK} ${code}`;
  const [first = ''] = code.split(/\r?\n/, 1);
  const line = IMPORT_WITHOUT_SEMICOLON.test(first) ? `${first};` : first;
  if (!JOINABLE.some((pattern) => pattern.test(line))) return `${NO_CHECK}\n${code}`;
  return `${NO_CHECK}\n${line}${code.slice(first.length).replace(/\r?\n/, ' ')}`;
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
