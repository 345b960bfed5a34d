import { beforeAll, expect, test } from 'vitest';
import { app, typedApp } from '../hosts/support/app.js';
import { documented } from '../hosts/support/project.js';
import { installedProject } from '../hosts/support/tarball.js';

const suite = `import { half } from '../src/half.js';
it('passes', () => void half(8));
it('fails', () => void half(5));`;

const projects = {};
beforeAll(async () => {
  const files = { js: { ...app, 'test/half.js': suite }, ts: { ...typedApp, 'test/half.ts': suite } };
  for (const language in files)
    projects[language] = await installedProject({ ...documented('mocha'), ...files[language] }, [
      'mocha@12.0.3',
    ]);
});

const mocha = async (project, args, env) =>
  (await project.attempt('node', ['node_modules/.bin/mocha', ...args], env)).output;

test.each([
  ['js', 'module', []],
  ['ts', 'module', []],
  ['ts', 'module', ['--parallel', '--jobs=2']],
  ['ts', 'commonjs', ['--no-config', '--extension=ts', '--node-option', 'import=contract.macro/register']],
])('mocha reports a violation in %s, as %s, with %j', async (language, type, args) => {
  const output = await mocha(projects[language].write({ 'package.json': JSON.stringify({ type }) }), args);
  expect(output).toMatch(/1 passing.*\s+1 failing/);
  expect(output).toContain(`contract: src/half.${language}:5:16`);
  expect(output).toContain(`blame: the caller, at test/half.${language}:3:`);
});

test('it finds no check in production', async () => {
  expect(await mocha(projects.ts, [], { NODE_ENV: 'production' })).toContain('2 passing');
});
