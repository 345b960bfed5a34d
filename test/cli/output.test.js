import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { Project } from '../hosts/support/project.js';
import { BIN, GOOD, IMPORT, spawned } from './command.js';

const COUNT = 2000;
const LARGE = { 'a.js': IMPORT + 'assert(queue.pop() !== "far more than a pipe can hold");\n'.repeat(COUNT) };

test.each([
  [['check'], /: warning: /g],
  [['expand'], /^\s*if \(/gm],
  [['spec'], /^### Assertion/gm],
  [['spec', '--format=json'], /"type": "assert"/g],
])('%j is not cut off, even when it fails', (args, item) => {
  const { status, stdout } = spawned(LARGE, [...args, 'a.js', 'gone.js']);
  expect(status).toBe(1);
  expect(stdout.length).toBeGreaterThan(2 ** 17);
  expect(stdout.match(item)).toHaveLength(COUNT);
});

test.each([
  [['expand'], 0],
  [['spec'], 0],
  [['check', '--strict'], 1],
])('%j is quiet when its reader leaves, and keeps its exit code', async (args, code) => {
  const child = spawn(process.execPath, [BIN, ...args, 'a.js'], { cwd: new Project(LARGE).dir });
  child.stdout.once('data', () => child.stdout.destroy());
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  expect({ status, stderr }).toEqual({ status: code, stderr: '' });
});

test('output that cannot be written is one error', () => {
  const project = new Project({ 'a.js': GOOD, 'b.js': GOOD, 'out.txt': '' });
  const readOnly = fs.openSync(project.path('out.txt'), 'r');
  const { status, stderr } = spawned(project, ['expand', '.'], { stdio: ['ignore', readOnly, 'pipe'] });
  fs.closeSync(readOnly);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^contract-macro: cannot write the output: .*\n$/);
});
