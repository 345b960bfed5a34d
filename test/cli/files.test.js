import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Project } from '../hosts/support/project.js';
import { BAD, cli, findings, GOOD, output, specOf } from './command.js';

const projectOf = (names) => new Project(Object.fromEntries(names.map((name) => [name, GOOD])));
const taken = async (project, ...args) => (await specOf(project, ...args)).files.map(({ file }) => file);

describe('paths', () => {
  const SRC = ['src/B.js', 'src/a.ts', 'src/deep/c.test.ts'];
  const APP = ['app/(shop)/[id].tsx', 'app/(shop)/i.tsx'];
  const HIDDEN = [
    'node_modules/x/a.js',
    'src/node_modules/a.js',
    'src/.cache/a.js',
    'src/a.d.ts',
    'src/a.md',
  ];

  test.each([
    [['.'], [...APP, ...SRC, 'top.js']],
    [
      ['top.js', 'src/', './src/a.ts', 'src/deep/..'],
      [...SRC, 'top.js'],
    ],
    [['*.js'], ['top.js']],
    [['src/*.{js,ts}'], SRC.slice(0, 2)],
    [['./**/*.ts'], SRC.slice(1)],
    [['s*'], SRC],
    [['*/deep/'], SRC.slice(2)],
    [['{src/deep,app/*}/*.ts'], SRC.slice(2)],
    [['app/(shop)/[id].tsx'], APP.slice(0, 1)],
    [['app/(shop)/*.tsx'], APP],
    [['**/(shop)/*.tsx'], APP],
    [
      ['node_modules/x', 'src/.cache/*.js'],
      ['node_modules/x/a.js', 'src/.cache/a.js'],
    ],
    [
      ['.', '--ignore', '*.test.ts', '--ignore', './app/'],
      [...SRC.slice(0, 2), 'top.js'],
    ],
    [['top.js', 'src/deep/c.test.ts', '--ignore', 'deep'], ['top.js']],
    [['app', '--ignore', 'app/(shop)/[id].tsx'], APP.slice(1)],
  ])('%j', async (args, expected) => {
    expect(await taken(projectOf([...SRC, ...APP, ...HIDDEN, 'top.js']), ...args)).toEqual(expected);
  });

  test('names are relative to the current folder', async () => {
    const project = projectOf(['a/x.js', 'b/y.js', 'c/z.js']);
    const inner = new Project({}, project.path('a'));
    expect(await taken(inner, project.path('a/*.js'), '../b/*.js', project.path('c'))).toEqual([
      '../b/y.js',
      '../c/z.js',
      'x.js',
    ]);
  });

  test('a link to a file is followed, and a link to a folder only if named', async () => {
    const project = projectOf(['lib/a.js', 'src/b.js']);
    fs.symlinkSync('../lib/a.js', project.path('src/link.js'));
    fs.symlinkSync('..', project.path('src/up'));
    fs.symlinkSync('../lib', project.path('src/chart.js'));
    expect(await taken(project, 'src')).toEqual(['src/b.js', 'src/link.js']);
    expect(await taken(project, 'src/up/lib')).toEqual(['src/up/lib/a.js']);
  });

  test('every kind of file that the bundler plugins take', async () => {
    const files = {
      'a.astro': `---\n${GOOD}let a: number;\n---\n<p>{half(2)}</p>`,
      'a.cjs': GOOD.replace(/import (.*) from (.*);/, 'const $1 = require($2);').replace('export ', ''),
      'a.cts': `${GOOD}let a: number;`,
      'a.flow.js': `// @flow\n${GOOD}const a: ?number = 1;`,
      'a.js': `${GOOD}<p />;`,
      'a.jsx': `${GOOD}<p />;`,
      'a.mjs': `${GOOD}await 1;`,
      'a.mts': `${GOOD}@sealed class A {}`,
      'a.svelte': `<script>\n${GOOD}</script>\n<p>{half(2)}</p>`,
      'a.ts': `${GOOD}<number>a;`,
      'a.tsx': `${GOOD}<p>{a as number}</p>;`,
      'a.vue': `<template><p /></template>\n<script lang="ts">\n${GOOD}let a: number;</script>`,
    };
    expect(await taken(files, '.')).toEqual(Object.keys(files));
  });

  test('a declaration file that a shell names is no error', async () => {
    expect(await output({ 'a.d.ts': 'export const a: number;' }, ['check', 'a.d.ts'])).toContain('0 errors');
  });
});

describe.each(['check', 'expand', 'spec'])('%s', (command) => {
  test('names each path that fails, and goes on', async () => {
    const project = new Project({
      'a.js': 'let a = ;',
      'docs/a.md': '',
      'deep.js': '['.repeat(50_000),
      'z.js': command === 'check' ? BAD : GOOD,
    });
    fs.symlinkSync('loop.js', project.path('loop.js'));
    const { status, stdout, stderr } = await cli(project, [
      command,
      'gone.js',
      '*.tsx',
      'no/**',
      'docs',
      'docs/a.md',
      '*.js',
    ]);
    expect(status).toBe(1);
    expect(stderr).toContain('gone.js: error: No such file or folder.');
    expect(stderr).toMatch(/^\*\.tsx: error: No .* matches this glob/m);
    expect(stderr).toMatch(/^no\/\*\*: error: No .* matches this glob/m);
    expect(stderr).toMatch(/^docs: error: No .* is in this folder/m);
    expect(stderr).toContain('docs/a.md: error: Not a JavaScript');
    expect(stderr).toContain('deep.js: error: The code nests too deeply');
    expect(stderr).toContain('loop.js: error: Cannot be read: too many symbolic links');
    expect(findings(command === 'check' ? stdout : stderr)).toContain('a.js:1:9 error syntax');
    expect(stdout).toContain('z.js');
    expect(stdout + stderr).not.toContain(project.dir);
  });

  test('fails if nothing matches, or all is ignored', async () => {
    expect((await cli({}, [command, '*.ts'])).status).toBe(1);
    expect((await cli({ 'a.js': GOOD }, [command, '.', '--ignore', '*.js'])).status).toBe(1);
  });
});

// Root may read anything.
test.runIf(process.getuid?.())('a file or folder that may not be read is named', async () => {
  const project = projectOf(['a.js', 'locked/b.js', 'z.js']);
  for (const name of ['a.js', 'locked']) fs.chmodSync(project.path(name), 0);
  const { status, stdout, stderr } = await cli(project, ['spec', '.', '--format', 'json']);
  fs.chmodSync(project.path('locked'), 0o700);
  expect(status).toBe(1);
  expect(stderr).toBe(
    'locked: error: Cannot be read: permission denied.\na.js: error: Cannot be read: permission denied.\n',
  );
  expect(JSON.parse(stdout)).toMatchObject({ files: [{ file: 'z.js' }], skipped: ['a.js', 'locked'] });
});
