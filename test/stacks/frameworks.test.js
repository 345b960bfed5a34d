import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { documented, environment, nodeVersion } from '../hosts/support/project.js';
import { installedProject } from '../hosts/support/tarball.js';

/* Astro and Nuxt, set up as docs/bundlers.md says: their dev servers, on this machine, and their builds. */

const HOST = '127.0.0.1';
const LONG_WAIT = { timeout: 400_000, interval: 500 };

/** Neither may ask the network for news of itself. */
const OFFLINE = `const { fetch } = globalThis;
  globalThis.fetch = (target, ...rest) =>
    /^https?:\\/\\/(?!localhost|127\\.0\\.0\\.1)/.test(target.url ?? target)
      ? Promise.reject(new Error('offline'))
      : fetch(target, ...rest);`;

let node;
beforeAll(async () => {
  node = await nodeVersion('24');
});

const variables = (project) => ({
  PATH: path.dirname(node) + path.delimiter + process.env.PATH,
  NODE_OPTIONS: `--require ${JSON.stringify(project.path('offline.cjs'))}`,
  NO_UPDATE_NOTIFIER: '1',
});

async function freePort() {
  const server = net.createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts a server for the rest of the test. Gives a function that fetches a page, as soon as it is up. */
async function serve(project, argumentsFor) {
  const port = await freePort();
  const env = environment({ ...variables(project), HOST, PORT: port });
  const child = spawn(node, argumentsFor(String(port)), { cwd: project.dir, env });
  const exited = once(child, 'exit');
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (log += chunk));
  onTestFinished(async () => {
    child.kill();
    await exited;
  });

  async function answer(page) {
    if (child.exitCode !== null) throw new Error(`the server has stopped:\n${log}`);
    const response = await fetch(`http://${HOST}:${port}${page}`).catch(() => undefined);
    // Nuxt answers 503 until it has built.
    return response && response.status !== 503 && `${response.status} ${await response.text()}`;
  }
  return (page) => vi.waitUntil(() => answer(page), LONG_WAIT);
}

function expectNoTraceIn(project, folder) {
  const files = fs
    .readdirSync(project.path(folder), { recursive: true })
    .filter((file) => /\.(?:m?js|html)$/.test(file));
  expect(files).not.toEqual([]);
  const hasTrace = (file) =>
    /contract\.macro|ContractViolation|mustBeEven/.test(project.read(`${folder}/${file}`));
  expect(
    files.filter((file) => fs.statSync(project.path(`${folder}/${file}`)).isFile() && hasTrace(file)),
  ).toEqual([]);
}

/** Its condition is on the fourth line. The call in it needs a variable at the top of the file. */
const half = (exported = '') => `import { contract } from 'contract.macro';
${exported}function half(n: number): number {
  contract({
    pre: () => Number.isInteger(n / 2) || n === 'mustBeEven'.length,
  });
  return n / 2;
}`;
const OUTCOMES = `[8, 3].map((n) => { try { return 'half ' + half(n); } catch (error) { return (error as Error).stack; } }).join('\\n')`;

function expectViolation(page, file, line) {
  expect(page).toContain('half 4');
  expect(page).toContain('precondition of half failed');
  expect(page).toContain(`${file}:${line}:16`);
}

describe('Astro', () => {
  let project;
  beforeAll(async () => {
    const files = {
      ...documented('Astro'),
      'offline.cjs': OFFLINE,
      'dev.js': `import { dev } from 'astro';
        await dev({ root: '.', server: { host: '${HOST}', port: Number(process.argv[2]) }, devToolbar: { enabled: false } });`,
      'src/pages/index.astro': `---\n${half()}\n---\n<pre>{${OUTCOMES}}</pre>\n<script>\n${half()}\nconsole.log(half(3));\n</script>`,
      'src/pages/[id].astro': `---\n${half('export ')}
export const getStaticPaths = () => [{ params: { id: 'exported' }, props: { text: ${OUTCOMES} } }];\n---\n<pre>{Astro.props.text}</pre>`,
    };
    project = await installedProject(files, ['astro@7.5.1']);
  });

  test('the dev server checks the frontmatter, its exports and a script, on their lines', async () => {
    const get = await serve(project, (port) => ['dev.js', port]);
    const page = await get('/');
    expectViolation(page, 'src/pages/index.astro', 5);
    // Astro's own map knows only lines, and so gives the line on which the contract opens.
    expect(page).toMatch(/at half \(\S*index\.astro:4:/);
    expectViolation(await get('/exported'), 'src/pages/[id].astro', 5);
    expect(await get('/src/pages/index.astro?astro&type=script&index=0&lang.ts')).toContain(
      'src/pages/index.astro:15:16',
    );
  });

  test('a build has no trace', async () => {
    const { bin } = JSON.parse(project.read('node_modules/astro/package.json'));
    await project.run(node, [`node_modules/astro/${bin.astro}`, 'build'], variables(project));
    for (const page of ['index.html', 'exported/index.html'])
      expect(project.read(`dist/${page}`)).toContain('half 4\nhalf 1.5');
    expectNoTraceIn(project, 'dist');
  });
});

describe('Nuxt', () => {
  const NUXT = 'node_modules/nuxt/bin/nuxt.mjs';
  let project;
  beforeAll(async () => {
    const files = {
      ...documented('Nuxt'),
      '.nuxtrc': 'telemetry=false\ndevtools.enabled=false\ncompatibilityDate=2026-12-01\n',
      'offline.cjs': OFFLINE,
      'app/app.vue': `<script setup lang="ts">\n${half()}\nconst text = ${OUTCOMES};\n</script>\n<template><pre>{{ text }}</pre></template>`,
      'server/api/half.ts': `${half()}\nexport default defineEventHandler(() => ${OUTCOMES});`,
    };
    project = await installedProject(files, ['nuxt@4.7.1']);
  });

  test('the dev server checks the app and server/, on their lines', async () => {
    const get = await serve(project, (port) => [NUXT, 'dev', '--no-fork', '--host', HOST, '--port', port]);
    expectViolation(await get('/api/half'), 'server/api/half.ts', 4);
    expectViolation(await get('/'), 'app.vue', 5);
  });

  test('a build has no trace', async () => {
    await project.run(node, [NUXT, 'build'], variables(project));
    const get = await serve(project, () => ['.output/server/index.mjs']);
    for (const page of ['/', '/api/half']) expect(await get(page)).toContain('half 4\nhalf 1.5');
    expectNoTraceIn(project, '.output');
  });
});
