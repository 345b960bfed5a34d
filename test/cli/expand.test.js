import { expect, test } from 'vitest';
import { projectWithTools } from '../hosts/support/project.js';
import { BAD, cli, findings, GOOD, output } from './command.js';

const PROGRAM = `#!/usr/bin/env node\n${GOOD}try { console.log(half(3)); } catch (error) { console.log(error.name); }\n`;
const THROWS = { stdout: 'ContractViolation\n', stderr: '' };
const OFF = { stdout: '1.5\n', stderr: '' };
const OBSERVES = { stdout: '1.5\n', stderr: expect.stringContaining('src/a.js:4:25') };

test.each([
  [[], {}, THROWS],
  [['--env', 'production'], {}, OFF],
  [[], { NODE_ENV: 'production' }, OFF],
  [['--env', 'development'], { NODE_ENV: 'production' }, THROWS],
  [['--options', '{"mode":"observe"}'], {}, OBSERVES],
  [['--options', 'options.json'], {}, OFF],
  [['--options', 'options.json', '--env', 'staging'], {}, OBSERVES],
])('the expansion with %j and %j runs', async (flags, env, expected) => {
  const options = { overrides: [{ files: 'src/**', mode: 'off', env: { staging: { mode: 'observe' } } }] };
  const project = projectWithTools({ 'src/a.js': PROGRAM, 'options.json': JSON.stringify(options) });
  project.write({ 'out.js': await output(project, ['expand', 'src/a.js', ...flags], { env }) });
  expect(await project.attempt('node', ['out.js'])).toMatchObject(expected);
  expect(project.read('src/a.js')).toBe(PROGRAM);
});

test('types and JSX stay, and nothing of a contract that is off', async () => {
  const code = await output({ 'a.tsx': `${GOOD}const a: Element = <p />;` }, [
    'expand',
    'a.tsx',
    '--env',
    'production',
  ]);
  expect(code).toBe('export function half(n) {\n  return n / 2;\n}\nconst a: Element = <p />;\n');
});

test("a component's markup stays", async () => {
  const code = await output({ 'a.svelte': `<script>\n${GOOD}</script>\n<p>{half(2)}</p>\n` }, [
    'expand',
    'a.svelte',
  ]);
  expect(code).toMatch(/^<script>.*if \(!\(n % 2 === 0\)\).*<\/script>\n<p>{half\(2\)}<\/p>\n$/s);
});

test('one file with no contracts is printed as it is', async () => {
  expect(await output({ 'a.js': 'let  a' }, ['expand', './a.js'])).toBe('let  a');
});

test('of several files, those with contracts are printed under their names', async () => {
  const files = { 'a.js': GOOD, 'b.js': 'let b;', 'c.js': GOOD };
  const a = await output(files, ['expand', 'a.js']);
  const c = await output(files, ['expand', 'c.js']);
  expect(await output(files, ['expand', '.'])).toBe(`// a.js\n${a}\n// c.js\n${c}`);
});

test('says why it prints nothing', async () => {
  expect(await cli({ 'b.js': 'let b;' }, ['expand', '.'])).toEqual({
    status: 0,
    stdout: '',
    stderr: 'contract-macro: no file imports contract.macro.\n',
  });
});

test("all of a file's errors go to standard error, and none of its code is printed", async () => {
  const { status, stdout, stderr } = await cli({ 'a.js': `${BAD}old(1);` }, ['expand', 'a.js']);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(findings(stderr)).toEqual(['a.js:3:14 error unknown-key', 'a.js:6:1 error misplaced-old']);
});
