import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { inject } from 'vitest';

export const checkout = fileURLToPath(new URL('../../..', import.meta.url));
export const bin = (name) => fs.realpathSync(path.join(checkout, 'node_modules/.bin', name));

// A user's shell has none of what npm and Vitest have set for this run.
const OURS =
  /^(?:NODE_ENV|NODE_PATH|BABEL_ENV|TEST|MODE|DEV|PROD|SSR|VITEST.*|npm_(?:package|lifecycle).*|npm_config_(?:local_prefix|ignore_scripts))$/;
const shell = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name)));
const QUIET = {
  NO_COLOR: '1',
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  NUXT_TELEMETRY_DISABLED: '1',
  ASTRO_TELEMETRY_DISABLED: '1',
  NG_CLI_ANALYTICS: 'false',
  DENO_NO_UPDATE_CHECK: '1',
  npm_config_update_notifier: 'false',
};

/** The variables for a command: those of a user's shell, and these. */
export const environment = (env) => ({ ...shell, ...QUIET, ...env });

/** A folder outside the checkout, with nothing installed. */
export class Project {
  constructor(files = {}, dir = fs.mkdtempSync(path.join(inject('scratch'), 'project-'))) {
    this.dir = dir;
    fs.mkdirSync(dir, { recursive: true });
    this.write({ 'package.json': '{ "type": "module" }', ...files });
  }

  path(file) {
    return path.join(this.dir, file);
  }

  read(file) {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  write(files) {
    for (const [file, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
      fs.writeFileSync(this.path(file), text);
    }
    return this;
  }

  /** Copies a part of the checkout, without what has been built or installed in it. */
  copy(from, to = '.') {
    const source = path.join(checkout, from);
    const filter = (file) =>
      !/(?:^|[\\/])(?:node_modules|dist|\.git|\.cache|\.next)$/.test(path.relative(source, file));
    fs.cpSync(source, this.path(to), { recursive: true, filter });
    return this;
  }

  /** Runs a command that may fail. */
  attempt(command, args, env = {}) {
    return new Promise((resolve) => {
      const options = {
        cwd: this.dir,
        env: environment(env),
        timeout: 900_000,
        maxBuffer: 2 ** 26,
      };
      execFile(command === 'node' ? process.execPath : command, args, options, (error, stdout, stderr) => {
        resolve({
          failed: Boolean(error),
          stdout,
          stderr,
          output: stripVTControlCharacters(stdout + stderr),
        });
      });
    });
  }

  /** Runs a command that must succeed, and gives what it printed. */
  async run(command, args, env) {
    const { failed, stdout, output } = await this.attempt(command, args, env);
    if (failed) throw new Error(`${command} ${args.join(' ')} failed:\n${output}`);
    return stdout.trim();
  }
}

/** A project with a copy of the built package, and the checkout's own tools one folder up. */
export function projectWithTools(files) {
  const parent = fs.mkdtempSync(path.join(inject('scratch'), 'tools-'));
  fs.symlinkSync(path.join(checkout, 'node_modules'), path.join(parent, 'node_modules'), 'junction');
  const project = new Project(files, path.join(parent, 'app'));
  for (const part of ['package.json', 'dist']) {
    fs.cpSync(path.join(checkout, part), project.path(`node_modules/contract.macro/${part}`), {
      recursive: true,
    });
  }
  return project;
}

const nodes = new Map();

/** The path of another release of Node, from the registry. */
export function nodeVersion(version) {
  const args = ['--yes', '--prefer-offline', `node@${version}`, '-p', 'process.execPath'];
  if (!nodes.has(version)) nodes.set(version, new Project().run('npx', args));
  return nodes.get(version);
}

/** The files that a section of the docs tells the reader to write. */
export function documented(heading, page) {
  const pages = (page ? [page] : ['bundlers.md', 'setup.md']).map((name) =>
    path.join(checkout, 'docs', name),
  );
  const sections = pages
    .filter(fs.existsSync)
    .flatMap((file) => fs.readFileSync(file, 'utf8').split(/^## /m));
  const section = sections.find((text) => text.startsWith(`${heading}\n`)) ?? '';
  const fences = [...section.matchAll(/^```\w+ file=(\S+)\n(.*?)^```/gms)];
  if (!fences.length) throw new Error(`the docs have no file under "${heading}"`);
  return Object.fromEntries(fences.map(([, file, code]) => [file, code]));
}
