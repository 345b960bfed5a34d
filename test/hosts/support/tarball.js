// Projects that have the packed package installed, for the tests in test/stacks.
//
// Packing and installing are slow. While you work on a test, set KEEP_INSTALLS to a folder: each set of packages is
// then installed there once, and later runs borrow it, with dist/ as you last built it in place of a fresh build.
import { hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { inject } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };
import { checkout, Project } from './project.js';

const keptInstalls = process.env.KEEP_INSTALLS;

/** Packs from a copy, since packing builds, and other tests are reading dist/. */
async function pack(dir) {
  const copy = new Project({}, path.join(dir, 'source')).copy('.');
  if (keptInstalls)
    copy.copy('dist', 'dist').write({ 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
  else fs.symlinkSync(path.join(checkout, 'node_modules'), copy.path('node_modules'), 'junction');
  const output = await copy.run('npm', ['pack', '--pack-destination', dir]);
  return path.join(dir, output.split('\n').at(-1));
}

/** The path of the packed package. The first test file to ask packs it, and the others wait for that. */
export async function tarball() {
  const dir = path.join(inject('scratch'), 'packed');
  const result = path.join(dir, 'result.json');
  if (fs.mkdirSync(dir, { recursive: true })) {
    const outcome = await pack(dir).then(
      (file) => ({ file }),
      (error) => ({ error: error.message }),
    );
    fs.writeFileSync(`${result}.part`, JSON.stringify(outcome));
    fs.renameSync(`${result}.part`, result);
  }
  while (!fs.existsSync(result)) await setTimeout(200);
  const { file, error } = JSON.parse(fs.readFileSync(result, 'utf8'));
  if (error) throw new Error(error);
  return file;
}

/** Runs `npm install` as a user would, for the package from `source` and for others from the registry. */
export async function freshInstall(project, others = [], source) {
  const flags = ['--prefer-offline', '--no-audit', '--no-fund', '--strict-peer-deps'];
  const ours = `contract.macro@${source ?? `file:${await tarball()}`}`;
  await project.run('npm', ['install', ...flags, ours, ...others]);
  return project;
}

/** The folder under KEEP_INSTALLS that has what `project` needs. */
async function keptInstall(project, others) {
  const wanted = project.read('package.json');
  const dir = path.join(keptInstalls, hash('sha1', JSON.stringify([wanted, others, manifest.dependencies])));
  if (fs.existsSync(dir)) return dir;

  fs.mkdirSync(keptInstalls, { recursive: true });
  const draft = await freshInstall(
    new Project({ 'package.json': wanted }, fs.mkdtempSync(`${dir}-`)),
    others,
  );
  if (!fs.existsSync(dir)) fs.renameSync(draft.dir, dir);
  return dir;
}

async function borrowInstall(project, others) {
  const kept = await keptInstall(project, others);
  await project.run('cp', ['-al', path.join(kept, 'node_modules'), '.']);
  fs.copyFileSync(path.join(kept, 'package.json'), project.path('package.json'));

  const ours = 'node_modules/contract.macro';
  for (const part of ['package.json', 'dist']) {
    fs.rmSync(project.path(`${ours}/${part}`), { recursive: true });
    project.copy(part, `${ours}/${part}`);
  }
  return project;
}

/** Gives `project` the packed package, what its package.json lists, and `others`, such as `next@16.1.0`. */
export function install(project, others = []) {
  return keptInstalls ? borrowInstall(project, others) : freshInstall(project, others);
}

/** A new project with these files, the packed package and `others`. */
export const installedProject = (files, others) => install(new Project(files), others);
