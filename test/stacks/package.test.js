import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import semver from 'semver';
import { beforeAll, describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { expectChecked, typedApp, untyped } from '../hosts/support/app.js';
import { bin, nodeVersion, Project, projectWithTools } from '../hosts/support/project.js';
import { freshInstall, install, tarball } from '../hosts/support/tarball.js';

const PLUGINS = ['babel', 'vite', 'rollup', 'rolldown', 'esbuild', 'webpack', 'rspack'];
const TOOLS = [
  '@rspack/core',
  'babel-plugin-macros',
  'esbuild',
  'fast-check',
  'rolldown',
  'rollup',
  'typescript',
  'vite',
  'webpack',
];

/** The manifests of all that is installed, by the folder's name. */
function installedIn(project) {
  const { packages } = JSON.parse(project.read('node_modules/.package-lock.json'));
  return Object.entries(packages).map(([folder, found]) => ({
    ...found,
    name: folder.split('node_modules/').at(-1),
  }));
}

async function expectLoaderToWork(project, flag = '--import') {
  const output = await project.run('node', [flag, 'contract.macro/register', 'src/main.ts']);
  expectChecked(untyped(output));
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
    expect(TOOLS.filter((name) => fs.existsSync(project.path(`node_modules/${name}`)))).toEqual([]);
  });

  test('claims no release of Node that a dependency refuses', () => {
    const demanding = installedIn(project).filter(({ engines }) => engines?.node);
    expect(demanding.length).toBeGreaterThan(1);
    expect(demanding.filter(({ engines }) => !semver.subset(manifest.engines.node, engines.node))).toEqual(
      [],
    );
  });

  test('runs on the oldest release of Node that it claims', async () => {
    const node = await nodeVersion(semver.minVersion(manifest.engines.node).version);
    expectChecked(untyped(await project.run(node, ['--import', 'contract.macro/register', 'src/main.ts'])));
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
          found.push(typeof plugin(await load('contract.macro/loader')));
          found.push(typeof plugin(await load('contract.macro/next'))({}).webpack);
          found.push(typeof plugin(await load('contract.macro/jest')).createTransformer().process);
          found.push(typeof plugin(await load('contract.macro/bun'))().setup);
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
    expect(stdout.trim().split(',')).toEqual(Array(PLUGINS.length + 6).fill('function'));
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

test.concurrent.each([
  [{ vite: '5.4.21', 'fast-check': '3.23.2' }],
  [
    {
      vite: '^8.0.0',
      'fast-check': '^5.0.0',
      webpack: '^5.0.0',
      esbuild: '^0.28.0',
      'babel-plugin-macros': '^3.1.0',
    },
  ],
])('installs beside %j, and keeps none of them in production', async (devDependencies) => {
  const project = await freshInstall(new Project({ 'package.json': JSON.stringify({ devDependencies }) }));
  const toolsInstalled = () => installedIn(project).filter(({ name }) => TOOLS.includes(name));
  expect(toolsInstalled().length).toBeGreaterThanOrEqual(Object.keys(devDependencies).length);

  await project.run('npm', ['ci', '--omit=dev', '--prefer-offline', '--no-audit', '--no-fund']);
  expect(toolsInstalled()).toEqual([]);
  await expectLoaderToWork(project.write(typedApp));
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
