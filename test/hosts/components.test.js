import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { transform } from '../../src/hosts/transform/index.ts';
import { checkout } from './support/project.js';

/* Which text of a component is code. test/stacks runs components in their frameworks. */

const IMPORT = "import { assert, contract } from 'contract.macro';";
const DECOY = `<script>${IMPORT.replaceAll("'", '"')} assert(decoy) not code</script>`;

describe.each([
  ['the framework’s parser', checkout],
  ['the scanner, where that is not installed', path.resolve('/nowhere')],
])('by %s', (_, root) => {
  const compile = (filename, text, options) =>
    transform(text, { filename, root, envName: 'development', ...options }).code;
  const checked = (code) => [...code.matchAll(/"assert \|[^"]*\| (\w+)"/g)].map(([, condition]) => condition);

  test.each([
    ['A.vue', `<docs>\n${DECOY}\n</docs>\n`],
    ['A.vue', `<template>\n<template v-if="a"><p/></template>\n${DECOY}\n</template>\n`],
    ['A.vue', `<!-- \n${DECOY} -->`],
    ['A.svelte', `{@html \`\n${DECOY}\`}\n`],
    ['A.svelte', `<p title={'>'}>it's {@html '<b>${DECOY}'}</p>\n`],
    ['A.svelte', `<svelte:head>\n${DECOY}\n</svelte:head>\n`],
    ['A.svelte', `<style>/*\n${DECOY} */</style><br>`],
  ])('%s: a script in %j is not code', (file, markup) => {
    const script = `<script>${IMPORT} assert(real)</script>`;
    for (const text of [markup + script, script + markup]) {
      const code = compile(file, text);
      expect(code).toContain(markup);
      expect(checked(code)).toEqual(['real']);
    }
  });

  test.each(['A.vue', 'A.svelte'])('%s: a script is compiled whatever its type', (file) => {
    expect(checked(compile(file, `<script type="text/babel">${IMPORT} assert(real)</script>`))).toEqual([
      'real',
    ]);
  });

  test('one script has the language and the imports of the other', () => {
    const text = `<script module lang="ts">${IMPORT} assert(first)</script>\n<script>let n: number; assert(second)</script>`;
    expect(checked(compile('A.svelte', text))).toEqual(['first', 'second']);
    expect(compile('A.svelte', text, { mode: 'off' })).toBe(
      '<script module lang="ts"> </script>\n<script>let n: number; </script>',
    );
  });

  test('generated names differ between the scripts, and from those of the markup', () => {
    const check = (name) => `function ${name}() { contract({ pre: () => ok() }) }`;
    const text = `<script>${IMPORT} ${check('a')}</script><script setup>${check('b')}</script><template>{{ __busy }}</template>`;
    const names = [...compile('A.vue', text).matchAll(/(?:fail as|var) (__(?:fail|busy)\d*)/g)].map(
      ([, name]) => name,
    );
    expect(names).toEqual(['__fail', '__busy2', '__fail2', '__busy3']);
  });

  test('a preprocessor’s syntax is no obstacle', () => {
    const text = `<script>${IMPORT} assert(real)</script><style lang="sass">\n$a: 1\np\n  top: $a\n</style>`;
    expect(checked(compile('A.svelte', text))).toEqual(['real']);
  });

  test('Astro: the frontmatter and a bundled script are code, each with its own imports', () => {
    const text = `\uFEFF---\r\n${IMPORT}\r\nconst page: string = \`\r\n---\r\n\`;\r\nassert(front)\r\nif (!page) return Astro.redirect('/')\r\n---
      <script is:inline>assert(inline)</script>
      <script>assert(unimported)</script>
      <script>${IMPORT} assert(client as boolean); assert(bundled)</script>`;
    const code = compile('a.astro', text);
    expect(checked(code)).toEqual(['front', 'bundled']);
    expect(code).toContain('a.astro:6:8');
  });

  test.each([
    ['a backtick in a regular expression', 'const tick = /`/;', '<p>{`a`}</p>\n---\n'],
    ['`/*` in a regular expression', "path.replace(/[/]\\/*$/, '');", '<style>/* a */</style>\n---\n'],
    ['a division', 'const ratio = (a) / b + `/\n---\n`;', ''],
    ['a script that is shown as text', '', `<pre is:raw>${DECOY}</pre>`],
    ['a script in an attribute', '', `<Code code=\`<b>${DECOY}\` />`],
  ])('Astro: %s is no obstacle', (_, statement, markup) => {
    const code = compile('a.astro', `---\n${IMPORT}\n${statement}\nassert(real)\n---\n${markup}`);
    expect(checked(code)).toEqual(['real']);
    expect(code).toContain(`\n---\n${markup}`);
  });

  test('Astro: an exported constant holds all of its block, since it is moved', () => {
    const text = `---\n${IMPORT}\nexport const six = contract({ body() { const two = 2; return two * 3; } });\n---`;
    const [, value] = /^---\s+export const six = (.*);\s+---$/.exec(compile('a.astro', text));
    expect(new Function(`return ${value}`)()).toBe(6);
  });

  test('a syntax error has its place in the component', () => {
    expect(() => compile('A.vue', `<template/>\n<script>${IMPORT}\nlet = ;</script>`)).toThrow('(3:6)');
  });
});
