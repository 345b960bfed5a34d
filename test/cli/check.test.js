import { expect, test } from 'vitest';
import { BAD, cli, findings, GOOD, IMPORT, output, spawned } from './command.js';

test('a clean run says how many files it read', async () => {
  expect(await output({ 'a.js': GOOD, 'b.js': 'let b;' }, ['check', '.'])).toBe(
    '2 files: 0 errors, 0 warnings.\n',
  );
});

test('lists every problem of every file, in order, in any environment', async () => {
  const files = {
    'b.js': BAD,
    'a.ts': `${IMPORT}function f(x: number[]) {
  contract({ pre: () => x.pop(), post: x.length > 0 });
  old(x);
  assert(x.length--);
}`,
  };
  const result = await cli(files, ['check', 'b.js', 'a.ts']);
  expect(result).toMatchObject({ status: 1, stderr: '' });
  expect(findings(result.stdout)).toEqual([
    'a.ts:3:25 warning mutator-call',
    'a.ts:3:40 error not-a-function',
    'a.ts:4:3 error misplaced-old',
    'a.ts:5:10 error side-effect',
    'b.js:3:14 error unknown-key',
  ]);
  expect(result.stdout).toContain('> 4 |   old(x);\n    |   ^^^^^^\n');
  expect(result.stdout).toContain('Fix: Did you mean `pre`?');
  expect(result.stdout).toMatch(/\n2 files: 4 errors, 1 warning.\n$/);
  expect(await cli(files, ['check', '.', '--env', 'production'])).toEqual(result);
});

test("a component's errors are at its own lines, in both of its scripts", async () => {
  const files = {
    'a.vue': `<template><p /></template>\n<script>\n${BAD}</script>\n<script setup>old(1);</script>`,
    'b.svelte': '<p>Hi</p>\n<script>let a = ;</script>',
  };
  const { stdout } = await cli(files, ['check', '.']);
  expect(findings(stdout)).toEqual([
    'a.vue:5:14 error unknown-key',
    'a.vue:9:15 error misplaced-old',
    'b.svelte:2:17 error syntax',
  ]);
  expect(stdout).toContain('> 9 | <script setup>old(1);</script>');
});

test('a warning fails only with --strict', async () => {
  const files = { 'a.js': `${IMPORT}assert(list.pop());` };
  expect(findings(await output(files, ['check', '.']))).toEqual(['a.js:2:8 warning mutator-call']);
  expect((await cli(files, ['check', '.', '--strict'])).status).toBe(1);
  expect((await cli({ 'a.js': GOOD }, ['check', '.', '--strict'])).status).toBe(0);
});

test("the project's Babel config is not run", async () => {
  expect(
    await output({ 'babel.config.cjs': 'throw 1;', '.babelrc': '{', 'a.js': GOOD }, ['check', 'a.js']),
  ).toContain('0 errors');
});

test('control characters in names and code do not reach the terminal', () => {
  const files = { 'a\x1b[2J.js': BAD.replace('n %', '"\x1b[2J\u202e" %'), 'b: \x1b.js': '"\x1b[2J"; \x1b' };
  const { stdout, stderr } = spawned(files, ['check', '.', 'gone\x1b.js'], { env: { FORCE_COLOR: '1' } });
  expect(stdout).toContain('a\\u001b[2J.js:3:14: error');
  expect(stdout).toContain("b: \\u001b.js:1:9: error: Unexpected character '\\u001b'. [syntax]");
  expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
});
