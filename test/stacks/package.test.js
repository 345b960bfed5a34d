import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { app, expectChecked } from '../hosts/support/app.js';
import { bin, Project, projectWithTools } from '../hosts/support/project.js';
import { freshInstall, install, tarball } from '../hosts/support/tarball.js';

const PLUGINS = ['babel', 'vite', 'rollup', 'rolldown', 'esbuild', 'webpack', 'rspack'];
const typedApp = { 'src/main.ts': app['src/main.js'], 'src/half.ts': app['src/half.js'] };

async function expectLoaderToWork(project, flag = '--import') {
  const output = await project.run('node', [flag, 'contract.macro/register', 'src/main.ts']);
  expectChecked(output.replaceAll('.ts', '.js'));
}

describe.concurrent('the tarball', () => {
  let project;
  beforeAll(async () => {
    project = await install(new Project(typedApp));
  });

  test('passes publint', async () => {
    expect(await project.run('node', [bin('publint'), 'run', await tarball(), '--strict'])).toContain(
      'All good',
    );
  });

  test('passes are-the-types-wrong', async () => {
    expect(await project.run('node', [bin('attw'), await tarball()])).toContain('No problems found');
  });

  test('installs no bundler', () => {
    const peers = Object.keys(manifest.peerDependencies);
    expect(peers.filter((name) => fs.existsSync(project.path(`node_modules/${name}`)))).toEqual([]);
  });

  test('runs TypeScript with nothing else installed', () => expectLoaderToWork(project));

  test.each([
    ['ESM', 'mjs', 'const load = (name) => import(name), plugin = (module) => module.default;'],
    ['CommonJS', 'cjs', 'const load = require, plugin = (module) => module;'],
  ])('has entry points that work from %s', async (_, extension, prelude) => {
    project.write({
      [`entries.${extension}`]: `${prelude}
        (async () => {
          const found = [typeof (await load('contract.macro')).contract];
          found.push(typeof (await load('contract.macro/runtime')).setViolationHandler);
          for (const name of ${JSON.stringify(PLUGINS)}) {
            const create = plugin(await load('contract.macro/' + name));
            const made = name === 'babel' ? { apply: create } : create({ mode: 'observe' });
            found.push(typeof (made.transform?.handler ?? made.setup ?? made.apply));
          }
          console.log(found.join());
        })();`,
    });
    const { stdout, stderr } = await project.attempt('node', [`entries.${extension}`]);
    expect(stderr).toBe('');
    expect(stdout.trim().split(',')).toEqual(Array(PLUGINS.length + 2).fill('function'));
  });

  test('has a loader that works from CommonJS', () => expectLoaderToWork(project, '--require'));
});

test.concurrent('each plugin has the type that its bundler asks for, and typed options', async () => {
  const configs = `
    import vite from 'contract.macro/vite';
    import rollup from 'contract.macro/rollup';
    import rolldown from 'contract.macro/rolldown';
    import esbuild from 'contract.macro/esbuild';
    import webpack from 'contract.macro/webpack';
    import rspack from 'contract.macro/rspack';
    ({ plugins: [vite({ mode: { post: 'off' } })] }) satisfies import('vite').UserConfig;
    ({ plugins: [rollup()] }) satisfies import('rollup').RollupOptions;
    ({ plugins: [rolldown()] }) satisfies import('rolldown').RolldownOptions;
    ({ plugins: [esbuild()] }) satisfies import('esbuild').BuildOptions;
    ({ plugins: [webpack()] }) satisfies import('webpack').Configuration;
    ({ plugins: [rspack()] }) satisfies import('@rspack/core').Configuration;
    // @ts-expect-error: there is no such mode
    vite({ mode: 'on' });`;
  const project = projectWithTools({ 'configs.mts': configs, 'configs.cts': configs });
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext'];
  expect(await project.run('node', [bin('tsc'), ...flags, 'configs.mts', 'configs.cts'])).toBe('');
});

test.concurrent('installs from a git URL', { timeout: 900_000 }, async () => {
  const repository = new Project().copy('.');
  const identity = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
  ];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Copy']])
    await repository.run('git', args);
  await expectLoaderToWork(
    await freshInstall(new Project(typedApp), [], `git+${pathToFileURL(repository.dir)}`),
  );
});
