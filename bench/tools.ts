import { transformSync, type PluginItem } from '@babel/core';
import fs from 'node:fs';
import path from 'node:path';

const root = path.resolve(import.meta.dirname, '..');

export const MACRO_IMPORT = "import { contract, assert, old } from 'contract.macro';";
export const ours = (options: object = {}): PluginItem => [path.join(root, 'dist/babel.cjs'), options];
export const macro = (options: object = {}): PluginItem => [
  'babel-plugin-macros',
  { resolvePath: () => path.join(root, 'dist/macro.cjs'), contract: options },
];
export const peer: PluginItem = 'babel-plugin-contracts';

export function transform(code: string, plugins: PluginItem[]): string {
  const settings = {
    cwd: root,
    filename: 'bench.js',
    envName: 'development',
    babelrc: false,
    configFile: false,
    compact: false,
  };
  return transformSync(code, { ...settings, plugins })!.code!;
}

/** Inside the package, so that a module finds the runtime and the peers. */
export function writeModule(name: string, code: string): string {
  const file = path.join(root, '.cache/bench', name + '.mjs');
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, code);
  return file;
}

/**
 * Runs the contenders in turns, and gives each one's best time in milliseconds. Noise only ever adds time, and
 * taking turns spreads it evenly.
 */
export function bestTimes(contenders: (() => unknown)[], rounds: number): number[] {
  const best = contenders.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    contenders.forEach((run, index) => {
      const start = performance.now();
      run();
      best[index] = Math.min(best[index]!, performance.now() - start);
    });
  }
  return best;
}

/**
 * As `bestTimes`, but gives each one's total, after two rounds to warm up. A build is too long to ever run
 * undisturbed, so its best time is a matter of luck, and leaves out garbage collection.
 */
export function totalTimes(contenders: (() => unknown)[], rounds: number): number[] {
  bestTimes(contenders, 2);
  const totals = contenders.map(() => 0);
  for (let round = 0; round < rounds; round++) {
    // In a new order each time, so that none always inherits the garbage of the same other.
    const turns = contenders.map((run, index) => ({ run, index, lot: Math.random() }));
    for (const { run, index } of turns.sort((a, b) => a.lot - b.lot))
      totals[index]! += bestTimes([run], 1)[0]!;
  }
  return totals;
}

export const ratio = (value: number): string => value.toFixed(2) + '×';

export function printTable(header: string[], rows: string[][]): void {
  const widths = header.map((title, column) =>
    Math.max(title.length, ...rows.map((row) => row[column]!.length)),
  );
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column]!)).join(' | ')} |`;
  console.log([header, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n') + '\n');
}
