/*
 * Finds the scripts of a Vue, Svelte or Astro component. Text that looks like a `<script>` may be markup, a string
 * or a custom block, so the framework's own parser is asked. The scanner stands in where that is not installed, or
 * cannot read the file until a preprocessor has run.
 */

import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { type Block, languageOf, scanAstro, scanSvelte, scanVue } from './scan.ts';

export type Framework = 'vue' | 'svelte' | 'astro';

interface Place {
  filename: string;
  root: string;
}

interface VueBlock {
  lang?: string;
  loc: { start: { offset: number }; end: { offset: number } };
}

interface SvelteScript {
  start: number;
  content: { start: number; end: number };
}

export function isFramework(extension: string): extension is Framework {
  return extension === 'vue' || extension === 'svelte' || extension === 'astro';
}

/** In the order of the text. */
export function blocksOf(text: string, framework: Framework, place: Place): Block[] {
  if (framework === 'astro') return scanAstro(text);
  const [parse, scan] = framework === 'vue' ? [parseVue, scanVue] : [parseSvelte, scanSvelte];
  let blocks: Block[];
  try {
    blocks = parse(text, place).sort((a, b) => a.start - b.start);
  } catch {
    blocks = scan(text);
  }
  // One block's `lang` holds for the other too.
  const shared = blocks.find(({ language }) => language)?.language;
  return blocks.map((block) => ({ ...block, language: block.language ?? shared }));
}

function parseVue(text: string, place: Place): Block[] {
  const { parse } = load<{
    parse(text: string, options: object): { descriptor: Record<string, VueBlock | null> };
  }>('vue/compiler-sfc', place);
  const { script, scriptSetup } = parse(text, { sourceMap: false }).descriptor;
  return [script, scriptSetup].flatMap((block) =>
    block ? { start: block.loc.start.offset, end: block.loc.end.offset, language: block.lang } : [],
  );
}

function parseSvelte(text: string, place: Place): Block[] {
  const { parse } = load<{ parse(text: string, options: object): Record<string, SvelteScript | null> }>(
    'svelte/compiler',
    place,
  );
  const { module, instance } = parse(text, { modern: true });
  return [module, instance].flatMap((script) => {
    if (!script) return [];
    const { start, end } = script.content;
    return { start, end, language: languageOf(text.slice(script.start, start)) };
  });
}

/** The copy of the framework that the component itself would import. */
function load<T>(name: string, { filename, root }: Place): T {
  return createRequire(resolve(root, filename))(name) as T;
}
