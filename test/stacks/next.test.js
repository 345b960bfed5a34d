// examples/next, served by the real Next.js on a port of this machine.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { warned } from '../hosts/support/app.js';
import { documented, environment, Project } from '../hosts/support/project.js';
import { install } from '../hosts/support/tarball.js';

const NEXT = 'node_modules/next/dist/bin/next';
const CONDITIONS = ['seats <= 200', 'seats > 0', 'tickets >= 0', "!== '0'"];
const LONG_WAIT = { timeout: 300_000, interval: 100 };

/** Next asks the registry for newer releases of itself, and has no switch for that. */
const OFFLINE = `const { fetch } = globalThis;
  globalThis.fetch = (target, ...rest) =>
    /^https?:\\/\\/(?!localhost|127\\.0\\.0\\.1)/.test(target.url ?? target)
      ? Promise.reject(new Error('offline'))
      : fetch(target, ...rest);`;

/** A user's own loader, which moves every line, under both bundlers. */
const WITH_OWN_RULES = `import withContracts from 'contract.macro/next';
  const loader = process.cwd() + '/stamp.cjs';
  export default withContracts(async () => ({
    agentRules: false,
    experimental: { agentUpgrade: false },
    turbopack: { rules: { 'stamped.ts': { loaders: [loader] } } },
    webpack(config: any) {
      config.module.rules.push({ test: /stamped\\.ts$/, loader });
      return config;
    },
  }), { debug: undefined, versions: ['ours'] });`;

const extras = {
  'offline.cjs': OFFLINE,
  'stamp.cjs': "module.exports = (code) => '\\n\\n' + code.replace('UNSTAMPED', 'stamped');",
  'lib/stamped.ts': `import { contract } from 'contract.macro';
    export function stamp(n: number) {
      contract({ pre: () => n === 1 });
      return contract.version('ours') && 'UNSTAMPED';
    }`,
  'lib/warned.js': warned,
  'app/both/page.tsx': `'use client';
    import { top } from '../../lib/warned.js';
    export default function Both() { return typeof top; }`,
  'app/api/stamp/route.ts': `import { stamp } from '../../../lib/stamped';
    import { top } from '../../../lib/warned.js';
    export const GET = (request: Request) =>
      Response.json([stamp(request.url.includes('bad') ? 2 : 1), typeof top]);`,
};

let project, env;
beforeAll(async () => {
  project = (await install(new Project().copy('examples/next'))).write(extras);
  env = {
    NODE_OPTIONS: `--require ${JSON.stringify(project.path('offline.cjs'))}`,
    NEXT_IGNORE_INCORRECT_LOCKFILE: '1',
  };
});

async function serve(...args) {
  const child = spawn(process.execPath, [NEXT, ...args, '--hostname', '127.0.0.1', '--port', '0'], {
    cwd: project.dir,
    env: environment(env),
  });
  const exited = once(child, 'exit');
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (log += chunk));
  await vi.waitUntil(() => log.includes('Ready') || child.exitCode !== null, LONG_WAIT);
  expect(log).toContain('Ready');
  const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(log);

  const get = async (path, init) => (await fetch(origin + path, init)).text();
  return {
    get,
    log: () => log,
    logged: (text) => vi.waitFor(() => expect(log).toContain(text), { timeout: 30_000 }),
    stop: () => (child.kill(), exited),
    /** Submits the form as a browser without JavaScript does. */
    async book(tickets) {
      const body = new FormData();
      body.set(/\$ACTION_ID_\w+/.exec(await get('/'))[0], '');
      body.set('tickets', tickets);
      return get('/', { method: 'POST', body, headers: { origin } });
    },
  };
}

test('the example is set up as the docs say', () => {
  expect(documented('Next.js')).toEqual({ 'next.config.ts': project.read('next.config.ts') });
});

describe.each(['--turbopack', '--webpack'])('next dev %s', (bundler) => {
  let server;
  beforeAll(async () => {
    project.write({ 'next.config.ts': WITH_OWN_RULES });
    server = await serve('dev', bundler);
  });
  afterAll(() => server?.stop());

  test('serves what breaks no contract, and sends the browser its checks', async () => {
    const page = await server.get('/');
    expect(page, server.log()).toContain('Book for €12');
    const scripts = page.match(/static\/chunks\/[^"\\]+\.js/g).map((file) => server.get(`/_next/${file}`));
    expect((await Promise.all(scripts)).some((code) => code.includes('app/order.tsx:9:25'))).toBe(true);
  });

  test.each([
    ['a server component', () => server.get('/?seats=999'), 'seats = 999', 'app/page.tsx:6:10'],
    ['a client component', () => server.get('/?seats=0'), 'seats = 0', 'app/order.tsx:9:25'],
    ['a route', () => server.get('/api/price?tickets=-1'), 'tickets = -1', 'lib/price.ts:4:25'],
    ['an action', () => server.book('0'), 'precondition of book failed', 'app/actions.ts:6:25'],
  ])('checks %s', async (_, visit, detail, place) => {
    await visit();
    await server.logged(detail);
    await server.logged(`contract: ${place}`);
  });

  test("keeps the user's rules, and runs before them", async () => {
    expect(await server.get('/api/stamp')).toBe('["stamped","function"]');
    await server.get('/api/stamp?bad');
    await server.logged('contract: lib/stamped.ts:3:29');
    await server.logged('[mutator-call]');
  });
});

test.each(['--turbopack', '--webpack'])('next build %s leaves no trace', async (bundler) => {
  fs.rmSync(project.path('.next'), { recursive: true, force: true });
  project.write(documented('Next.js'));
  const { failed, output } = await project.attempt('node', [NEXT, 'build', bundler], env);
  expect(failed, output).toBe(false);
  expect(output.match(/\[mutator-call\]/g), output).toHaveLength(1);

  const built = ['.next/server', '.next/static']
    .flatMap((folder) =>
      fs.readdirSync(project.path(folder), { recursive: true }).map((name) => `${folder}/${name}`),
    )
    .filter((file) => file.endsWith('.js') && fs.statSync(project.path(file)).isFile())
    .map((file) => project.read(file))
    .join('\n');
  const found = ['Book for', 'ContractViolation', 'contract.macro', ...CONDITIONS].filter((text) =>
    built.includes(text),
  );
  expect(found).toEqual(['Book for']);

  const server = await serve('start');
  try {
    expect(await server.get('/?seats=999')).toContain('999 seats left');
    expect(await server.get('/?seats=0')).toContain('Book for €12');
    expect(await server.get('/api/price?tickets=-1')).toBe('{"price":-12}');
    await server.book('0');
    await server.logged('Booked 0 tickets');
  } finally {
    await server.stop();
  }
});
