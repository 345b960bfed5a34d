import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { transformModule } from '../../src/hosts/bundlers/module.ts';
import { expectNoTrace } from '../hosts/support/app.js';
import { bin, documented, projectWithTools } from '../hosts/support/project.js';

// In both components: the conditions are on lines 8, 9 and 19, the `throw` on 11, and the call of `half` on 20.
const half = `import { assert, contract } from 'contract.macro';

function half(n: number): number {
  contract({
    pre: () => n % 2 === 0,
    post: (result: number) => result !== 50,
  });
  if (n < 0) throw new RangeError('negative');
  return n / 2;
}`;
const heading = `<!-- <script>import { old } from 'contract.macro'; not code</script> -->
<!-- é😀 -->`;
const assertion = String.raw`assert(count !== 0, 'none <\/script>');`;

const frameworks = {
  Vue: {
    file: 'Half.vue',
    component: `${heading}
<script lang="ts">
${half}
</script>

<script setup lang="ts" generic="T extends Array<number>">
const { count } = defineProps<{ count: number; list?: T }>();

${assertion}
const shown = half(count);
</script>
<template><p title="<script>">{{ shown }}</p></template>
<style scoped>p { color: red }</style>`,
    render: `import { createSSRApp } from 'vue';
      import { renderToString } from 'vue/server-renderer';
      import Half from './Half.vue';
      async function render(count) {
        const app = createSSRApp(Half, { count });
        let thrown;
        app.config.errorHandler = (error) => (thrown ??= error);
        app.config.warnHandler = () => {};
        const html = await renderToString(app);
        if (thrown) throw thrown;
        return html;
      }`,
  },
  Svelte: {
    file: 'Half.svelte',
    component: `${heading}
<script module lang="ts">
${half}
</script>

<script lang="ts">
const { count }: { count: number } = $props();
// svelte-ignore state_referenced_locally
${assertion}
const shown = $derived(half(count));
</script>
<p>{shown}</p>
<style>p { color: red }</style>`,
    render: `import { render as toHtml } from 'svelte/server';
      import Half from './Half.svelte';
      const render = async (count) => toHtml(Half, { props: { count } }).body;`,
  },
};

const main = `
  export const results = [];
  for (const count of [8, 3, 100, -2, 0]) results.push(await render(count).catch((error) => error.stack));
  console.log(JSON.stringify(results));`;
const devServer = `
  import { createServer, createServerModuleRunner } from 'vite';
  const server = await createServer({ logLevel: 'error', server: { middlewareMode: true, ws: false } });
  await createServerModuleRunner(server.environments.ssr, { hmr: false }).import('/main.js');
  await server.close();`;

describe.concurrent.each(Object.entries(frameworks))('%s', (name, { file, component, render }) => {
  const create = (text = component) =>
    projectWithTools({ ...documented(name), [file]: text, 'main.js': render + main, 'serve.js': devServer });
  const topLine = (stack) => Number(new RegExp(`\\n +at .*${file}\\S*?:(\\d+):\\d+`).exec(stack)?.[1]);

  function expectChecked(output) {
    const [html, pre, post, thrown, asserted] = JSON.parse(output);
    expect(html).toContain('>4</p>');
    expect(pre).toContain('precondition of half failed: n % 2 === 0');
    expect(pre).toContain(`contract: ${file}:8:16`);
    expect(pre).toMatch(new RegExp(`blame: the caller, at \\S*${file}:20:`));
    expect(asserted).toContain('none </script>');
    expect(asserted).toContain(`contract: ${file}:19:8`);
    expect([pre, post, thrown, asserted].map(topLine)).toEqual([8, 9, 11, 19]);
  }

  async function buildAndRun(project, mode) {
    await project.run('node', [bin('vite'), 'build', '--ssr', 'main.js', '--sourcemap', '--mode', mode]);
    return project.run('node', ['--enable-source-maps', 'dist/main.js']);
  }

  test('the dev server checks both scripts, on the lines of the component', async () => {
    expectChecked(await create(component.replaceAll('\n', '\r\n')).run('node', ['serve.js']));
  });

  test('so does a development build', async () => {
    expectChecked(await buildAndRun(create(), 'development'));
  });

  test('a production build has no contracts', async () => {
    const project = create();
    const [, odd, , thrown] = JSON.parse(await buildAndRun(project, 'production'));
    expect(odd).toContain('>1.5</p>');
    expect(topLine(thrown)).toBe(11);
    expectNoTrace(project.read('dist/main.js'));
  });

  const compile = (text) =>
    transformModule(text, `/app/${file}`, { root: '/app', envName: 'test', options: {} });

  test('the markup stays on its lines, as it was', () => {
    const markup = (text) => text.split('\n').slice(21);
    expect(markup(compile(component).code)).toEqual(markup(component));
  });

  test('a compile error has its place in the component', () => {
    expect(() => compile(component.replace('pre:', 'requires:'))).toThrow(
      expect.objectContaining({ code: 'unknown-key', loc: expect.objectContaining({ line: 8, column: 4 }) }),
    );
  });
});

test.concurrent('Svelte: a marked class may hold state, in a .svelte.ts file', async () => {
  const project = projectWithTools({
    ...documented('Svelte'),
    'serve.js': devServer,
    'counter.svelte.ts': `import { contract } from 'contract.macro';
      export class Counter {
        count: number = $state(0);
        double = $derived(this.count * 2);
        static { contract.class(this, { doubleCheck: (self) => self.double <= 2 }); }
        add() { this.count += 1; }
      }
      export class Named extends Counter {
        names = $state<string[]>([]);
        static { contract.class(this); }
        constructor(name: string) { super(); this.names.push(name); }
      }`,
    'main.js': `import { Named } from './counter.svelte.ts';
      const counter = new Named('clicks');
      counter.add();
      try { counter.add(); } catch (error) { console.log(counter.names[0], error.condition); }`,
  });
  expect(await project.run('node', ['serve.js'])).toBe('clicks self.double <= 2');
});

describe.concurrent.each([
  ['alone', () => ''],
  [
    'beside another script',
    (attributes) => `<script ${attributes}>export const other = 1 // no semicolon\n</script>`,
  ],
])('the script of an instance, %s', (_, otherScript) => {
  test('Svelte: contracts in `$:` and in the default of a prop change nothing', async () => {
    const project = projectWithTools({
      ...documented('Svelte'),
      'Legacy.svelte': `${otherScript('context="module"')}<script>
        import { contract } from 'contract.macro';
        export let log;
        export let n = contract({ pre: () => !!log, body() { log('default'); return 0; } });
        $: twice = contract({ pre: () => Number.isInteger(n), body() { log('twice'); return n * 2; } });
        $: times = (x) => { contract({ pre: () => Math.abs(x) < 6 }); return x * n; };
        </script><button on:click={() => n++}>{twice} {times(twice)}</button>`,
      'main.js': `import { flushSync, mount } from 'svelte';
        import Legacy from './Legacy.svelte';
        mount(Legacy, { target: document.body, props: { n: 1, log: console.log } });
        for (let clicks = 0; clicks < 3; clicks++) {
          try { flushSync(); console.log(document.body.textContent); } catch (error) { console.log(error.condition ?? error); }
          document.querySelector('button').click();
        }
        process.exit();`,
      'index.html': '<script type="module" src="/main.js"></script>',
      'dom.js': `import { Window } from 'happy-dom';
        const window = (globalThis.window = new Window());
        for (const name of Object.getOwnPropertyNames(window)) if (!(name in globalThis)) globalThis[name] = window[name];`,
    });
    async function shown(mode) {
      const built = await project.attempt('node', [bin('vite'), 'build', '--mode', mode]);
      expect(built.stderr).toBe('');
      const [entry] = fs.readdirSync(project.path('dist/assets'));
      return (await project.run('node', ['--import', './dom.js', `dist/assets/${entry}`])).split('\n');
    }
    const agreed = ['twice', '2 2', 'twice', '4 8', 'twice'];
    expect(await shown('development')).toEqual([...agreed, 'Math.abs(x) < 6']);
    expect(await shown('production')).toEqual([...agreed, '6 18']);
  });

  test('Vue: contracts are checked in the arguments of its own macros', async () => {
    const project = projectWithTools({
      ...documented('Vue'),
      'serve.js': devServer,
      'Half.vue': `<script setup lang="ts">
        import { assert, contract } from 'contract.macro';
        const { count } = defineProps({
          count: { validator(n: number) { contract({ pre: () => Number.isInteger(n) }); return true; } },
        });
        const emit = defineEmits({ shown(n: number) { assert(n !== 3); return true; } });
        const halved = contract({ pre: () => Math.sign(count) > 0, body: () => count / 2 });
        emit('shown', count);
        </script>${otherScript('lang="ts"')}<template>{{ halved }}</template>`,
      'main.js': `${frameworks.Vue.render}
        for (const count of [8, 0.5, 3, -2]) console.log(await render(count).catch((error) => error.condition ?? error));`,
    });
    expect(await project.run('node', ['serve.js'])).toBe(
      '4\nNumber.isInteger(n)\nn !== 3\nMath.sign(count) > 0',
    );
  });
});
