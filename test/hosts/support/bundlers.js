import { expect } from 'vitest';
import { expectBodyMapped, expectChecked, expectMapped, expectNoTrace, expectUnchecked } from './app.js';
import { documented } from './project.js';

/** What the command of webpack or Rspack does, which is a package apart. */
const driver = (name, config) => `
  import bundler from '${name}';
  import config from './${config}';
  bundler(config, (error, stats) => {
    const failed = error || stats.hasErrors();
    if (failed || stats.hasWarnings()) console.error(error ?? stats.toString());
    if (failed) process.exitCode = 1;
  });`;

/** Runs the command of a package from wherever the project finds it. */
const command = (name, script) => `
  import { createRequire } from 'node:module';
  import { pathToFileURL } from 'node:url';
  const manifest = createRequire(import.meta.url).resolve('${name}/package.json');
  await import(new URL('${script}', pathToFileURL(manifest)));`;

const PRODUCTION = { NODE_ENV: 'production' };

/** By heading in docs/setup.md: the script that builds, and its arguments and variables in each environment. */
export const bundlers = {
  Vite: {
    script: command('vite', 'bin/vite.js'),
    development: [['build', '--ssr', 'src/main.js', '--sourcemap', '--mode', 'development']],
    production: [['build', '--ssr', 'src/main.js', '--sourcemap']],
  },
  Rollup: {
    script: command('rollup', 'dist/bin/rollup'),
    development: [['-c']],
    production: [['-c', '--environment', 'NODE_ENV:production']],
  },
  Rolldown: {
    script: command('rolldown', 'bin/cli.mjs'),
    development: [['-c']],
    production: [['-c'], PRODUCTION],
  },
  esbuild: { script: `import './build.js';`, development: [[]], production: [['--production']] },
  webpack: {
    script: driver('webpack', 'webpack.config.cjs'),
    development: [[]],
    production: [[], PRODUCTION],
  },
  Rspack: {
    script: driver('@rspack/core', 'rspack.config.js'),
    development: [[]],
    production: [[], PRODUCTION],
  },
};

/** Builds with the configuration of the docs, and gives the result of the command. */
export function build(project, name, environment, { node = 'node', config = documented(name) } = {}) {
  const [args, env] = bundlers[name][environment];
  project.write({ ...config, 'bundle.js': bundlers[name].script });
  return project.attempt(node, ['bundle.js', ...args], env);
}

export async function buildAndRun(project, name, environment, settings) {
  const { failed, output } = await build(project, name, environment, settings);
  expect(failed, output).toBe(false);
  return project.run('node', ['--enable-source-maps', 'dist/main.js']);
}

export async function expectBothBuildsToWork(project, name, settings) {
  const development = await buildAndRun(project, name, 'development', settings);
  expectChecked(development);
  expectMapped(development);

  const production = await buildAndRun(project, name, 'production', settings);
  expectUnchecked(production);
  expectBodyMapped(production);
  expectNoTrace(project.read('dist/main.js'));
}
