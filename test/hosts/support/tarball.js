import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { inject } from 'vitest';
import { checkout, Project } from './project.js';

async function pack(dir) {
  // From a copy, since packing builds, and other tests are reading dist/.
  const copy = new Project({}, path.join(dir, 'source')).copy('.');
  fs.symlinkSync(path.join(checkout, 'node_modules'), copy.path('node_modules'), 'junction');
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

/** Installs the package from `source`, and other packages from the registry, as a user would. */
export async function install(project, others = [], source) {
  const flags = ['--prefer-offline', '--no-audit', '--no-fund', '--strict-peer-deps'];
  await project.run('npm', [
    'install',
    ...flags,
    `contract.macro@${source ?? `file:${await tarball()}`}`,
    ...others,
  ]);
  return project;
}
