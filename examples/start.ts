// `npm start`: compiles an example with babel.config.js, shows its expansion, and runs it.
import { transformFileSync } from '@babel/core';
import { ContractViolation } from 'contract.macro/runtime';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { styleText } from 'node:util';

const root = path.resolve(import.meta.dirname, '..');
const example = 'examples/tour/first-contract.ts';
const source = path.join(root, example);
const compiled = path.join(root, '.cache/start.js');

function heading(text: string): void {
  console.log('\n' + (process.stdout.isTTY ? styleText('bold', text) : text) + '\n');
}

function compile(envName: string, settings: object = { comments: false }): string {
  return transformFileSync(source, { cwd: root, envName, ...settings })!.code!;
}

heading(`── ${example}`);
console.log(fs.readFileSync(source, 'utf8').trimEnd());
heading('── in development it compiles to');
console.log(compile('development'));
heading('── in production it compiles to');
console.log(compile('production'));

heading('── the development build, run');
fs.mkdirSync(path.dirname(compiled), { recursive: true });
fs.writeFileSync(
  compiled,
  compile('development', { sourceMaps: 'inline', sourceFileName: pathToFileURL(source).href }),
);
process.setSourceMapsEnabled(true);
try {
  await import(pathToFileURL(compiled).href);
} catch (error) {
  if (!(error instanceof ContractViolation)) throw error;
  console.log(String(error));
}
