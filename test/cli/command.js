import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { checkout, Project } from '../hosts/support/project.js';

export const manifest = JSON.parse(fs.readFileSync(path.join(checkout, 'package.json'), 'utf8'));
export const BIN = path.join(checkout, manifest.bin['contract-macro']);

export const IMPORT = "import { contract, assert, old, current, __result } from 'contract.macro';\n";
export const GOOD = `${IMPORT}export function half(n) {\n  contract({ pre: () => n % 2 === 0 });\n  return n / 2;\n}\n`;
export const BAD = GOOD.replace('pre:', 'requires:');

/** Runs the built command, with no shell, in a project or in a new one with these files. */
export function cli(files, args, { env, ...options } = {}) {
  const { dir } = files instanceof Project ? files : new Project(files);
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    cwd: dir,
    env: { ...process.env, NODE_ENV: undefined, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...options,
  });
  expect(stderr ?? '', 'a stack trace').not.toMatch(/^\s+at .*:\d+:\d+\)?$/m);
  return { status, stdout, stderr };
}

/** What a run that must be clean prints. */
export function output(files, args, options) {
  const { status, stdout, stderr } = cli(files, args, options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

export function specOf(files, ...args) {
  return JSON.parse(output(files, ['spec', '--format', 'json', ...args]));
}

/** The entries of one TypeScript file, which gets the import. */
export function entriesOf(code, ...flags) {
  return specOf({ 'a.ts': IMPORT + code }, 'a.ts', ...flags).files[0].contracts;
}

/** `file:line:column severity code` for each problem that has a place. */
export function findings(text) {
  return [...text.matchAll(/^(\S+:\d+:\d+): (error|warning): .* \[([\w-]+)\]$/gm)].map((match) =>
    match.slice(1).join(' '),
  );
}
