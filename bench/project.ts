/* A TypeScript project for the benchmarks that wait for a whole build or a whole start. */

import fs from 'node:fs';
import path from 'node:path';

const FILES = 300;

type Template = (name: string, check: (statement: string) => string) => string;

/** Twelve functions, of which the first three have contracts: a `pre`, a `post` with `old`, and a loop's result. */
const FUNCTIONS: Template[] = [
  (name, check) => `/** Takes an amount and its fee from an account. */
export function ${name}(account: Account, amount: number): number {${check(`contract({
    pre: [() => amount > 0, () => amount <= account.balance],
    post: (balance: number) => balance < old(account.balance),
  });`)}
  const fee = amount > 100 ? 2 : 1;
  account.balance -= amount + fee;
  return account.balance;
}`,
  (name, check) => `export function ${name}(lines: Line[]): number {${check(`contract({
    pre: () => lines.every((line) => line.quantity > 0),
    post: (total: number) => total >= 0,
  });`)}
  let total = 0;
  for (const line of lines) total += line.price * line.quantity;
  return total;
}`,
  (
    name,
    check,
  ) => `export function ${name}(value: number, low: number, high: number): number {${check(`contract({ pre: () => low <= high, post: (result: number) => low <= result && result <= high });`)}
  if (value < low) return low;
  return value > high ? high : value;
}`,
  ...Array.from({ length: 3 }, (): Template[] => [
    (name) => `export function ${name}(lines: Line[], least: number): string[] {
  return lines.filter((line) => line.price >= least).map((line) => line.sku);
}`,
    (name) => `export function ${name}(account: Account, currency = 'EUR'): string {
  // Two decimals, whatever the currency.
  const amount = account.balance.toFixed(2);
  return \`\${account.owner}: \${amount} \${currency}\`;
}`,
    (name) => `export function ${name}(lines: Line[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { sku, quantity } of lines) counts.set(sku, (counts.get(sku) ?? 0) + quantity);
  return counts;
}`,
  ]).flat(),
];

function moduleText(index: number, contracts: boolean): string {
  const check = (statement: string): string => (contracts ? `\n  ${statement}` : '');
  const imports = [
    ...(contracts ? ["import { contract, old } from 'contract.macro';"] : []),
    "import type { Account, Line } from './types.js';",
  ];
  const functions = FUNCTIONS.map((template, number) => template(`step${index}_${number}`, check));
  return [imports.join('\n'), ...functions].join('\n\n') + '\n';
}

/**
 * Writes the project, with its contracts or as the same code without them, and gives the path of its entry. That
 * uses every function, so that no bundler drops one, and prints `3600 functions`.
 */
export function writeProject(folder: string, { contracts }: { contracts: boolean }): string {
  const indices = Array.from({ length: FILES }, (_, index) => index);
  const files: Record<string, string> = {
    'package.json': '{ "type": "module" }\n',
    'src/types.ts':
      'export interface Account { owner: string; balance: number }\n' +
      'export interface Line { sku: string; price: number; quantity: number }\n',
    'src/main.ts':
      indices.map((index) => `import * as module${index} from './module${index}.js';\n`).join('') +
      `const modules = [${indices.map((index) => `module${index}`).join(', ')}];\n` +
      "console.log(modules.flatMap((module) => Object.values(module)).length, 'functions');\n",
    ...Object.fromEntries(indices.map((index) => [`src/module${index}.ts`, moduleText(index, contracts)])),
  };
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(path.join(folder, 'src'), { recursive: true });
  for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, file), text);

  const installed = path.join(folder, 'node_modules/contract.macro');
  fs.mkdirSync(path.dirname(installed));
  fs.symlinkSync(path.resolve(import.meta.dirname, '..'), installed, 'junction');
  return path.join(folder, 'src/main.ts');
}
