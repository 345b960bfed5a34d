import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, vi } from 'vitest';
import { runCommandLine } from '../../src/cli/run.ts';
import { checkout, Project } from '../hosts/support/project.js';

export const manifest = JSON.parse(fs.readFileSync(path.join(checkout, 'package.json'), 'utf8'));
export const BIN = path.join(checkout, manifest.bin['contract-macro']);

export const IMPORT = "import { contract, assert, old, current, __result } from 'contract.macro';\n";
export const GOOD = `${IMPORT}export function half(n) {\n  contract({ pre: () => n % 2 === 0 });\n  return n / 2;\n}\n`;
export const BAD = GOOD.replace('pre:', 'requires:');

const STACK_TRACE = /^\s+at .*:\d+:\d+\)?$/m;
const folderOf = (files) => (files instanceof Project ? files : new Project(files)).dir;

/** Runs a command in a project, or in a new one with these files. It does so in this process: a new one is slow to start. */
export async function cli(files, args, { env } = {}) {
  const printed = { stdout: '', stderr: '' };
  const spies = Object.keys(printed).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => !!(printed[name] += text)),
  );
  for (const [name, value] of Object.entries({ NODE_ENV: undefined, ...env })) vi.stubEnv(name, value);
  const before = process.cwd();
  process.chdir(folderOf(files));
  try {
    const status = await runCommandLine(args);
    expect(printed.stderr, 'a stack trace').not.toMatch(STACK_TRACE);
    return { status, ...printed };
  } finally {
    process.chdir(before);
    vi.unstubAllEnvs();
    for (const spy of spies) spy.mockRestore();
  }
}

/** As `cli`, with the built command in a process of its own, and no shell. */
export function spawned(files, args, { env, ...options } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    cwd: folderOf(files),
    env: { ...process.env, NODE_ENV: undefined, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...options,
  });
  expect(stderr ?? '', 'a stack trace').not.toMatch(STACK_TRACE);
  return { status, stdout, stderr };
}

/** What a run that must be clean prints. */
export async function output(files, args, options) {
  const { status, stdout, stderr } = await cli(files, args, options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

export async function specOf(files, ...args) {
  return JSON.parse(await output(files, ['spec', '--format', 'json', ...args]));
}

/** The entries of one TypeScript file, which gets the import. */
export async function entriesOf(code, ...flags) {
  return (await specOf({ 'a.ts': IMPORT + code }, 'a.ts', ...flags)).files[0].contracts;
}

/** `file:line:column severity code` for each problem that has a place. */
export function findings(text) {
  return [...text.matchAll(/^(\S+:\d+:\d+): (error|warning): .* \[([\w-]+)\]$/gm)].map((match) =>
    match.slice(1).join(' '),
  );
}
