// examples/nest, built by its own scripts, and asked over HTTP on a port that it picks.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { Project } from '../hosts/support/project.js';
import { install } from '../hosts/support/tarball.js';
import { filesIn } from './typescript/projects.js';

/** Takes 2 items and then 9, and gives the answers and the server's log. */
async function serve(project) {
  const env = { ...process.env, PORT: '0', NO_COLOR: '1' };
  const server = spawn(process.execPath, ['--enable-source-maps', 'dist/main.js'], { cwd: project.dir, env });
  const closed = once(server, 'close');
  const answers = [];
  let log = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (log += text));
  try {
    await vi.waitFor(() => expect(log).toMatch(/Listening on .*\n/), { timeout: 120_000 });
    for (const count of [2, 9]) {
      const response = await fetch(`${/Listening on (.*)/.exec(log)[1]}/stock/take/${count}`, {
        method: 'POST',
      });
      answers.push(response.ok ? await response.json() : `status ${response.status}`);
    }
    if (answers.includes('status 500'))
      await vi.waitFor(() => expect(log).toContain('ERROR'), { timeout: 60_000 });
  } finally {
    server.kill();
    await closed;
  }
  return { answers, log };
}

test('a marked service is injected, and is checked in development only', async () => {
  const project = new Project().copy('examples/nest');
  const manifest = JSON.parse(project.read('package.json'));
  delete manifest.devDependencies['contract.macro'];
  await install(project.write({ 'package.json': JSON.stringify(manifest) }));

  await project.run('npm', ['run', 'build:dev']);
  const { answers, log } = await serve(project);
  expect(answers).toEqual([3, 'status 500']);
  expect(log).toMatch(/precondition of StockService\.take failed.*enough in stock/s);
  expect(log).toMatch(/blame: the caller, at .*src.stock\.controller\.ts:11:/);
  expect(log).toContain('contract: src/stock.service.ts:16:');

  await project.run('npm', ['run', 'build']);
  const { 'dist/.tsbuildinfo': state, ...built } = filesIn(project, 'dist');
  expect(state).toBeDefined();
  expect(Object.values(built).join()).not.toMatch(/contract|enough in stock/);
  fs.rmSync(project.path('node_modules/contract.macro'), { recursive: true });
  expect((await serve(project)).answers).toEqual([3, -6]);
});
