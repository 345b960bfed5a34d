import fs from 'node:fs';
import { createLogger } from 'vite';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { transformModule } from '../../src/hosts/bundlers/module.ts';
import contracts from '../../src/hosts/bundlers/vite.ts';
import { app, expectChecked, expectNoTrace } from './support/app.js';
import { projectWithTools } from './support/project.js';
import { bundle, serve } from './support/vite.js';

vi.mock('../../src/hosts/bundlers/module.ts', { spy: true });

const page = { 'index.html': '<script type="module" src="/src/main.js"></script>' };
const library = (folder) => ({
  [`${folder}/package.json`]: '{ "name": "halves", "type": "module", "exports": "./half.js" }',
  [`${folder}/half.js`]: app['src/half.js'],
  'src/main.js': app['src/main.js'].replace('./half.js', 'halves'),
  'src/again.js': "export { half } from 'halves';",
});

async function open(project, config) {
  const server = await serve(project, config);
  onTestFinished(() => server.close());
  return server;
}

/** Waits for the packages that the scan found to be pre-bundled, and gives their files by name. */
async function preBundled(server) {
  const optimizer = server.environments.client.depsOptimizer;
  await optimizer.scanProcessing;
  const found = Object.values({ ...optimizer.metadata.optimized, ...optimizer.metadata.discovered });
  await Promise.all(found.map(({ processing }) => processing));
  return Object.fromEntries(found.map(({ id, file }) => [id, file]));
}

describe('the dev server', () => {
  test('pre-bundles the runtime before a module asks for it, so that the page need not reload', async () => {
    const server = await open(projectWithTools({ ...app, ...page }));
    expect(await preBundled(server)).toHaveProperty(['contract.macro/runtime']);
    const { code } = await server.transformRequest('/src/half.js');
    expect(code).toContain('/node_modules/.vite/deps/contract__macro_runtime.js');
    expect(server.environments.client.depsOptimizer.metadata.discovered).toEqual({});
  });

  test('sends a compile error to the overlay, with its place', async () => {
    const project = projectWithTools({ 'src/half.js': app['src/half.js'].replace('pre:', 'requires:') });
    const server = await open(project, { server: { host: '127.0.0.1', port: 0, watch: null } });
    const sent = [];
    server.environments.client.hot.send = server.ws.send = (payload) => sent.push(payload);
    await server.listen();

    const response = await fetch(`${server.resolvedUrls.local[0]}src/half.js`);
    expect(response.status).toBe(500);
    const { err } = sent.find(({ type }) => type === 'error');
    expect(err.plugin).toBe('contract.macro');
    expect(err.loc).toEqual({ file: project.path('src/half.js'), line: 5, column: 4 });
    expect(err.message).toContain('unknown-key');
    expect(err.frame).toContain('requires: () =>');
  });

  test('checks modules loaded for SSR, whatever their extension or query', async () => {
    const typed = app['src/half.js'].replace('(evenNumber)', '(evenNumber: number)');
    const server = await open(
      projectWithTools({ 'a.mts': typed, 'b.tsx': typed, 'c.mjs': app['src/half.js'] }),
    );
    for (const file of ['a.mts', 'b.tsx', 'c.mjs']) {
      const { half } = await server.ssrLoadModule(`/${file}?fresh=1`);
      expect(half(8)).toBe(4);
      expect(() => half(3)).toThrow(`contract: ${file}:5:16`);
    }
    expect((await server.ssrLoadModule('/a.mts?raw')).default).toBe(typed);
  });
});

test('a warning goes to Vite’s logger, once for the browser and the server together', async () => {
  const warned = [];
  const customLogger = { ...createLogger('silent'), warn: (text) => warned.push(text) };
  const project = projectWithTools({
    'a.js': app['src/half.js'].replace('evenNumber % 2 === 0', '0 < evenNumber < 9'),
  });
  const server = await open(project, { customLogger });
  await server.transformRequest('/a.js');
  await server.ssrLoadModule('/a.js');
  expect(warned).toEqual([expect.stringMatching(/a\.js:5:16: .*\[chained-comparison\]/)]);
});

describe('the option untrack', () => {
  const reads =
    "import { contract } from 'contract.macro';\nexport const f = (a) => contract({ pre: () => a.b, body: () => 1 });";
  const frameworks = {
    vue: async () => (await import('@vitejs/plugin-vue')).default(),
    svelte: async () => (await import('@sveltejs/vite-plugin-svelte')).svelte({ configFile: false }),
    'solid-js': async () => (await import('vite-plugin-solid')).default(),
  };

  async function importsOf(plugins, file = 'a.js', project = projectWithTools()) {
    const server = await open(project.write({ [file]: reads }), {
      plugins,
      optimizeDeps: { noDiscovery: true },
    });
    const { deps } = await server.environments.ssr.transformRequest(`/${file}`);
    return deps.flatMap((name) => name.match(/\b(?:vue|svelte|solid-js|mobx)\b/) ?? []);
  }

  test.each(Object.keys(frameworks))('is set for the plugin of %s', async (name) => {
    expect(await importsOf([await frameworks[name](), contracts()])).toEqual([name]);
  });

  test('is the user’s, if they have set it', async () => {
    expect(await importsOf([await frameworks.vue(), contracts({ untrack: false })])).toEqual([]);
    expect(await importsOf([await frameworks.vue(), contracts({ untrack: 'mobx' })])).toEqual(['mobx']);
  });

  test('is not set with no such plugin, in a dependency, or where the framework cannot be imported', async () => {
    expect(await importsOf([contracts()])).toEqual([]);
    expect(await importsOf([await frameworks.vue(), contracts()], 'node_modules/p/a.js')).toEqual([]);
    const withoutVue = projectWithTools();
    fs.rmSync(withoutVue.path('../node_modules'));
    expect(await importsOf([{ name: 'vite:vue' }, contracts()], 'a.js', withoutVue)).toEqual([]);
  });
});

describe('a build', () => {
  test('takes CommonJS files and JSX', async () => {
    const check = (condition) => `try { assert(${condition}); } catch (e) { console.log(e.location.file); }`;
    const required = "const { assert } = require('contract.macro');";
    const project = projectWithTools({
      'tsconfig.json': '{ "compilerOptions": { "jsx": "react", "allowJs": true } }',
      'a.cjs': `${required} ${check('!module')}`,
      'b.cts': `${required} ${check('!(module as object)')}`,
      'c.jsx': `import { assert } from 'contract.macro'; const React = { createElement: String }; ${check('!<p />')}`,
      'main.js': "import './a.cjs'; import './b.cts'; import './c.jsx';",
    });
    await bundle(project, 'main.js', { mode: 'development' });
    expect(await project.run('node', ['dist/main.js'])).toBe('a.cjs\nb.cts\nc.jsx');
  });

  test('keeps its output for the next one, until the file or the settings change', async () => {
    const project = projectWithTools(app);
    const build = (options, mode = 'development') =>
      bundle(project, 'src/main.js', { mode, plugins: [contracts(options)] });
    const compile = vi.mocked(transformModule).mockClear();

    const first = await build();
    expect(compile).toHaveBeenCalledOnce();
    expect(await build()).toBe(first);
    expect(compile).toHaveBeenCalledOnce();
    expect(fs.readdirSync(project.path('node_modules/.cache/contract.macro'))).toHaveLength(1);

    expectNoTrace(await build({ mode: 'off' }));
    expectNoTrace(await build(undefined, 'production'));
    project.write({ 'src/half.js': app['src/half.js'].replace('% 2', '% 7') });
    expect(await build()).toContain('evenNumber % 7');
  });

  test('compiles workers', async () => {
    const project = projectWithTools({
      ...app,
      'page.js': "new Worker(new URL('./src/main.js', import.meta.url), { type: 'module' });",
    });
    await bundle(project, 'page.js', { mode: 'development' });
    const [worker] = fs.readdirSync(project.path('dist/assets'));
    expectChecked(await project.run('node', [`dist/assets/${worker}`]));
  });

  test('takes a mode of its own as the environment', async () => {
    const project = projectWithTools(app);
    expect(await bundle(project, 'src/main.js', { mode: 'staging' })).toContain('ContractViolation');
    const plugins = [contracts({ env: { staging: { mode: 'off' } } })];
    expectNoTrace(await bundle(project, 'src/main.js', { mode: 'staging', plugins }));
  });
});

describe('a package that imports the macro uncompiled', () => {
  const violation = 'precondition of half failed';

  test('is compiled in a build', async () => {
    const project = projectWithTools(library('node_modules/halves'));
    await bundle(project, 'src/main.js', { mode: 'development' });
    expect(await project.run('node', ['dist/main.js'])).toContain(violation);
    expectNoTrace(await bundle(project, 'src/main.js'));
  });

  test('is compiled as it is pre-bundled, and again when the options or the mode change', async () => {
    const project = projectWithTools({ ...library('node_modules/halves'), ...page });
    async function halveThree(options, mode = 'development') {
      const server = await open(project, { mode, plugins: [contracts(options)] });
      await server.transformRequest('/src/main.js');
      const { halves } = await preBundled(server);
      await server.close();
      const script = `console.log((await import(${JSON.stringify(halves)})).half(3))`;
      return (await project.attempt('node', ['--input-type=module', '-e', script])).output;
    }
    expect(await halveThree(undefined, 'production')).toBe('1.5\n');
    expect(await halveThree()).toContain(violation);
    expect(await halveThree({ mode: 'off' })).toBe('1.5\n');
  });

  test('is compiled when it is linked and pre-bundled', async () => {
    const project = projectWithTools({ ...library('packages/halves'), ...page });
    fs.symlinkSync(project.path('packages/halves'), project.path('node_modules/halves'), 'junction');
    const { halves } = await preBundled(await open(project, { optimizeDeps: { include: ['halves'] } }));
    const script = `(await import(${JSON.stringify(halves)})).half(3)`;
    expect((await project.attempt('node', ['--input-type=module', '-e', script])).output).toContain(
      violation,
    );
  });

  test('is still found by the scan when a contract of the app is wrong', async () => {
    const wrong = `import 'halves'; ${app['src/half.js'].replace('pre:', 'requires:')}`;
    const project = projectWithTools({ ...library('node_modules/halves'), ...page, 'src/main.js': wrong });
    expect(await preBundled(await open(project))).toHaveProperty('halves');
  });

  test('says that it was not compiled in SSR, until ssr.noExternal names it', async () => {
    const project = projectWithTools(library('node_modules/halves'));
    const external = await (await open(project)).ssrLoadModule('/src/again.js');
    expect(() => external.half(8)).toThrow('was not compiled');
    const inlined = await (
      await open(project, { ssr: { noExternal: ['halves'] } })
    ).ssrLoadModule('/src/again.js');
    expect(() => inlined.half(3)).toThrow(violation);
  });

  test('is compiled when it is linked', async () => {
    const project = projectWithTools(library('packages/halves'));
    fs.symlinkSync(project.path('packages/halves'), project.path('node_modules/halves'), 'junction');
    const { half } = await (await open(project, { root: project.path('src') })).ssrLoadModule('/again.js');
    expect(() => half(3)).toThrow('contract: ../packages/halves/half.js:5:16');
  });
});
