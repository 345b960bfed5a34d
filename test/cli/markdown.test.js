import fs from 'node:fs';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { BAD, cli, GOOD, IMPORT, output } from './command.js';

const parser = new MarkdownIt({ html: true, linkify: true });
const { unescapeAll } = parser.utils;

/** What a reader sees: each block, as its tag and its text, and every tag on the page. */
function render(markdown) {
  const html = parser.render(markdown);
  const tags = new Set(html.match(/(?<=<)[^\s>/]+/g));
  const blocks = [...html.matchAll(/<(h\d|p|li|pre)>(.*?)(?=\n?<\/?(?:h\d|p|li|pre)>)/gs)]
    .map(([, tag, inner]) => [
      tag,
      inner
        .replace(/<[^>]*>/g, '')
        .replace(/&\w+;/g, unescapeAll)
        .trim(),
    ])
    .filter(([, text]) => text);
  return { tags, blocks, texts: blocks.map(([, text]) => text) };
}

const pageOf = async (code, ...flags) =>
  render(await output({ 'a.ts': IMPORT + code }, ['spec', '.', ...flags]));
const OUR_TAGS = ['h1', 'h2', 'h3', 'h4', 'p', 'ul', 'li', 'strong', 'code', 'pre'];

test('the page says what the contracts say', async () => {
  const sample = fs.readFileSync(new URL('version-1/sample.txt', import.meta.url));
  const { blocks, texts } = render(await output({ 'sample.ts': sample }, ['spec', '.']));
  expect(blocks.filter(([tag]) => tag.startsWith('h')).map((block) => block.join(' '))).toEqual([
    'h1 Contracts',
    'h2 sample.ts',
    'h3 Interface Writer',
    'h4 Writer.write',
    'h3 Class Log',
    'h4 Log.write',
    'h4 Log.read',
    'h3 load',
    'h3 countDown',
    'h3 Loop in countDown',
    'h3 Assertion in countDown',
    'h3 Block',
  ]);
  for (const text of [
    'A log of bounded size.',
    'Extends Base. Implements Writer. Inherited contracts apply too.',
    'Keeps (self is the object): self.#lines.length <= 100',
    'Log.write(text: string): void',
    'Ensures: this.#lines.length === old(this.#lines.length) + 1',
    'If it throws (error is the error): error instanceof RangeError — `failed on ${text}`',
    'On each yield (line is the value; only observed): !!line',
    'What its class keeps is not checked around it.',
    "() => {\n  if (contract.debug(2)) assert(current(n) === 0, 'ends at zero');\n}",
    'while (n > 0)',
    'Decreases: n',
    'Asserts: matches({ n })',
    'Source: sample.ts:23',
  ])
    expect(texts).toContain(text);
});

test('says what is not checked, what is left out, and that there is nothing', async () => {
  expect((await pageOf('assert(a);', '--env', 'production')).texts).toContain('Asserts (not checked): a');
  expect(render((await cli({ 'a.js': BAD, 'b.js': GOOD }, ['spec', '.'])).stdout).texts).toContain(
    'Left out because of errors: a.js.',
  );
  expect((await pageOf('')).texts).toEqual(['Contracts', 'No contracts found.']);
});

const PIECES = [
  ...'` `` ``` ~~~ | \\| \\ * ** _ __ ~~ # ## > - + = === --- 1. 2) : ! & &amp; &#42; $x$ {{a}} a é'.split(
    ' ',
  ),
  ...[
    '<b>',
    '</code>',
    '<!--',
    '<script>alert(1)</script>',
    '<img src=x>',
    '[a](b)',
    '![a](b)',
    '[a]: b',
    '[^1]',
    '[ ]',
  ],
  ...[
    'http://example.com',
    '<http://example.com>',
    'www.example.com',
    'a@example.com',
    '//example.com',
    ' ',
    '    ',
    '\n',
    '\n\n',
    '\t',
    '| a |\n| - |',
  ],
];
const mixed = fc
  .array(fc.constantFrom(...PIECES), { minLength: 2, maxLength: 6 })
  .map((pieces) => pieces.join(''));
const TRICKY = [...PIECES, ...fc.sample(mixed, { seed: 1, numRuns: 400 })].filter(
  (text) => text.trim() && !text.includes('*/'),
);
const oneLine = (text) => text.trim().replace(/\s+/g, ' ');

async function expectText(files, expected) {
  const { tags, texts } = render(await output(files, ['spec', '.']));
  expect([...tags].filter((tag) => !OUR_TAGS.includes(tag))).toEqual([]);
  expect(expected.filter((text) => !texts.includes(text))).toEqual([]);
}

test('conditions and messages stay text', async () => {
  const quoted = TRICKY.map((text) => JSON.stringify(text));
  await expectText(
    { 'a.js': IMPORT + quoted.map((text) => `assert(a || b | ${text}, ${text});`).join('\n') },
    TRICKY.map((text, index) => `Asserts: a || b | ${quoted[index]} — ${oneLine(text)}`),
  );
});

test('comments stay text', async () => {
  const comments = TRICKY.map(oneLine);
  await expectText(
    {
      'a.js':
        IMPORT +
        comments.map((text, index) => `/** ${text} */ function f${index}() { contract({}); }`).join('\n'),
    },
    comments,
  );
});

test('code of several lines stays as it is', async () => {
  const conditions = TRICKY.flatMap((text) => [
    `a /*\n${text}\n*/ + b`,
    `a === \`\n  ${text.replace(/[\\`$]/g, '\\$&')}\n  \``,
  ]);
  await expectText({ 'a.js': IMPORT + conditions.map((text) => `assert(${text});`).join('\n') }, conditions);
});

test('names stay text', async () => {
  const names = TRICKY.map(oneLine);
  const file = '`a` | <b>_c_\n# d.js';
  await expectText(
    { [file]: IMPORT + names.map((name) => `({ ${JSON.stringify(name)}() { contract({}); } });`).join('\n') },
    [file.replace('\n', '\\u000a'), ...names.flatMap((name) => [name, `${name}()`])],
  );
});

test('control characters are shown, not passed on', async () => {
  const page = await output(
    {
      'a.js': `${IMPORT}/** \x1b */ function f(a = '\x1b') { contract({ pre: () => assert(a !== '\u202e', '\x07') }); }`,
    },
    ['spec', '.'],
  );
  expect(page.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(render(page).texts).toContain("Requires: a !== '\\u202e' — \\u0007");
});
