import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { packageRoot } from '../support/babel.js';

// Not dev dependencies, as this TypeScript would take over `tsc`. Neither has dependencies of its own.
const PACKAGES = { typescript: '5.9.3', zod: '4.6.7' };

const cache = path.join(packageRoot, '.cache/corpus');
export const workspace = path.join(cache, 'work');
export const installed = (name) => path.join(cache, 'node_modules', name);

function versionOf(name) {
  const manifest = path.join(installed(name), 'package.json');
  return fs.existsSync(manifest) && JSON.parse(fs.readFileSync(manifest, 'utf8')).version;
}

/** Installs the packages, and makes an empty workspace in which the built runtime resolves. */
export function prepare() {
  fs.mkdirSync(cache, { recursive: true });
  if (Object.entries(PACKAGES).some(([name, version]) => versionOf(name) !== version)) {
    const specifiers = Object.entries(PACKAGES).map((entry) => entry.join('@'));
    execFileSync('npm', ['install', '--prefix', cache, '--no-save', '--ignore-scripts', ...specifiers], {
      stdio: 'inherit',
    });
  }
  fs.rmSync(workspace, { recursive: true, force: true });
  for (const name of ['package.json', 'dist'])
    fs.cpSync(path.join(packageRoot, name), path.join(workspace, 'node_modules/contract.macro', name), {
      recursive: true,
    });
  fs.writeFileSync(path.join(workspace, 'package.json'), '{}');
}

export function filesIn(folder) {
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
    .sort();
}

/** Runs Node. Gives its exit status and output, and the sums of what counters.cjs counted in it. */
export async function runCounting(label, args, cwd) {
  const file = path.join(workspace, `${label}.counts`);
  fs.writeFileSync(file, '');
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, CORPUS_COUNTS: file } });
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  const counts = {};
  for (const line of fs.readFileSync(file, 'utf8').split('\n').filter(Boolean))
    for (const [kind, count] of Object.entries(JSON.parse(line))) counts[kind] = (counts[kind] ?? 0) + count;
  return { status, stdout, stderr, counts };
}
