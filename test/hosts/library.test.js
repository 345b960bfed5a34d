import fs from 'node:fs';
import { build } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { expectNoTrace } from './support/app.js';
import { bin, documented, projectWithTools } from './support/project.js';
import { bundle } from './support/vite.js';

const CONDITIONS = [
  'start < end',
  'this.isFree(wanted)',
  'all[i - 1].end <= slot.start',
  'intervals.length - index',
];
const UNCHECKED = 'Booked for 3 hours\nBooked for 5 hours';
let project;

beforeAll(async () => {
  project = projectWithTools().copy('examples/library/app').copy('examples/library/intervals', 'intervals');
  await project.run('node', [bin('vite'), 'build', 'intervals']);
  for (const part of ['package.json', 'dist']) {
    const installed = project.path(`node_modules/example-intervals/${part}`);
    fs.cpSync(project.path(`intervals/${part}`), installed, { recursive: true });
  }
});

async function expectAppBlamed(file) {
  const { stdout, stderr } = await project.attempt('node', ['--enable-source-maps', file]);
  expect(stdout, stderr).toBe('Booked for 3 hours\n');
  expect(stderr).toContain('precondition of Schedule.book failed: this.isFree(wanted)');
  expect(stderr).toContain('blame: the caller, at src/main.js:9:6');
}

test('the library is built as the docs say, once, with its contracts in it', () => {
  expect(documented('Build with `when`', 'libraries.md')).toEqual({
    'vite.config.js': project.read('intervals/vite.config.js'),
  });
  for (const condition of CONDITIONS) expect(project.read('intervals/dist/index.js')).toContain(condition);
});

test('it carries the runtime, so its users install nothing of ours', () => {
  expect(JSON.parse(project.read('intervals/package.json')).dependencies).toBeUndefined();
  expect(project.read('intervals/dist/index.js')).not.toMatch(/^import /m);
});

test("the app's handler, in another copy of the runtime, sees its violations", async () => {
  project.write({
    'handled.js': `import { setViolationHandler } from 'contract.macro/runtime';
      setViolationHandler((violation) => console.log('saw', violation.condition));
      await import('./src/main.js').catch(() => {});`,
  });
  expect(await project.run('node', ['handled.js'])).toContain('saw this.isFree(wanted)');
});

test('unbundled, NODE_ENV decides', async () => {
  await expectAppBlamed('src/main.js');
  expect(await project.run('node', ['src/main.js'], { NODE_ENV: 'production' })).toBe(UNCHECKED);
});

test('its class and loop contracts are live too', async () => {
  project.write({
    'misuse.js': `import { Schedule, totalLength } from 'example-intervals';
      const room = new Schedule();
      const first = { start: 1, end: 2 };
      room.book(first);
      room.book({ start: 3, end: 4 });
      first.end = 9;
      for (const action of [() => room.slots, () => totalLength([{ start: 2, end: 1 }])]) {
        try { action(); } catch (error) { console.log(error.kind); }
      }`,
  });
  expect(await project.run('node', ['misuse.js'])).toBe('doubleCheck\nloop.invariant');
});

describe.each(
  Object.entries({
    Vite: (mode) => bundle(project, 'src/main.js', { mode, plugins: [], sourcemap: true }),
    esbuild: (mode) =>
      build({
        absWorkingDir: project.dir,
        entryPoints: ['src/main.js'],
        outfile: 'dist/main.js',
        format: 'esm',
        bundle: true,
        sourcemap: true,
        minify: mode === 'production',
      }),
  }),
)('the app, bundled by %s with no plugin', (_, bundleApp) => {
  test('is blamed for a bad call in development', async () => {
    await bundleApp('development');
    await expectAppBlamed('dist/main.js');
  });

  test('holds no condition and no runtime in production', async () => {
    await bundleApp('production');
    expect(await project.run('node', ['dist/main.js'])).toBe(UNCHECKED);
    const code = project.read('dist/main.js');
    expectNoTrace(code);
    for (const condition of CONDITIONS) expect(code).not.toContain(condition);
    expect(code).not.toMatch(/Symbol|WeakMap|globalThis|process/);
  });
});
