// Contracts in declaration files, as TypeScript itself reads them back.
import fs from 'node:fs';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import MarkdownIt from 'markdown-it';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { Project } from '../hosts/support/project.js';
import { BAD, cli, findings, IMPORT, output } from './command.js';
import { hoverOn } from './hover.js';

const HEADING = '**Contract** (contract.macro)';
const fn = (name, condition, parameters = 'n: number') =>
  `export function ${name}(${parameters}): void {\n  contract({ pre: () => ${condition} });\n}\n`;

/** A project with these files under src/, and what tsc declares for them under dist/. */
function declared(sources, compilerOptions = {}) {
  const project = new Project();
  for (const [name, text] of Object.entries(sources)) {
    const made = ts.transpileDeclaration(text, { fileName: name, compilerOptions });
    const file = `dist/${name.replace(/\.([cm]?)ts$/, '.d.$1ts')}`;
    project.write({ [`src/${name}`]: text, [file]: made.outputText });
    if (made.sourceMapText) {
      const map = { ...JSON.parse(made.sourceMapText), sources: [`../src/${name}`] };
      project.write({ [`${file}.map`]: JSON.stringify(map) });
    }
  }
  return project;
}

const LIBRARY = `${IMPORT}
/**
 * Gives the new balance.
 * @param amount In cents.
 */
export function withdraw(balance: number, amount: number): number {
  contract({ pre: () => assert(amount <= balance, 'no overdraft'), post: (left: number) => left >= 0 });
  return balance - amount;
}
/** Of text. */
export function size(text: string): number;
export function size(items: unknown[]): number;
export function size(items: string | unknown[]): number {
  contract({ pre: () => items.length > 0 });
  return items.length;
}
export const plain = (n: number): number => n,
  /** @deprecated Halve it yourself. */
  half = (n: number): number => contract({ pre: () => n % 2 === 0, body: () => n / 2 });
export namespace Units {
  ${fn('cents', 'n < 100')}
}
export interface Writer { write(bytes: number): void }
export const Writer: object = contract.interface<Writer>({ write(count) { contract({ pre: () => count > 0 }); } });
export class Stack {
  static { contract.class(this, { doubleCheck: (self) => self.top >= -1 }); }
  constructor(limit: number) { contract({ pre: () => limit > 1 }); }
  static of(n: number): void { contract({ pre: () => n > 2 }); }
  of(n: number): void { contract({ pre: () => n > 3 }); }
  get top(): number { contract({ post: (n: number) => n > 4 }); return 5; }
  private hidden(n: number): void { contract({ pre: () => n > 5 }); }
}
export default function (n: number): void { contract({ pre: () => n > 6 }); }
`;

test('the hover of each kind of declaration has its contract, also through a re-export', async () => {
  const project = declared({
    'library.ts': LIBRARY,
    'index.ts':
      "export * from './library.js';\nexport { default as last, withdraw as take } from './library.js';",
  });
  expect(await output(project, ['declarations'])).toBe('13 contracts in 2 declaration files; 1 changed.\n');
  const hover = hoverOn(
    project,
    "import * as lib from './dist/index.js';\ndeclare const stack: lib.Stack, writer: lib.Writer;",
  );

  expect(hover('lib.take‸(1, 1)')).toEqual({
    text: `Gives the new balance.\n\n${HEADING}\n\n- **Requires**: \`amount <= balance\` — no overdraft\n- **Ensures** (\`left\` is the result): \`left >= 0\``,
    tags: ['param amount In cents.'],
  });
  expect(hover("lib.size‸('a')").text).toMatch(/^Of text\.\n.*named `\(items\)`:.*`items.length > 0`$/s);
  expect(hover('lib.size‸([])').text).toBe(`${HEADING}\n\n- **Requires**: \`items.length > 0\``);
  expect(hover('lib.plain‸').text).toBe('');
  expect(hover('lib.half‸')).toEqual({
    text: expect.stringContaining('n % 2 === 0'),
    tags: ['deprecated Halve it yourself.'],
  });
  for (const [use, condition] of Object.entries({
    'lib.Units.cents‸': 'n < 100',
    'writer.write‸': 'count > 0',
    'let w: typeof lib.Writer‸': 'count > 0',
    'let s: lib.Stack‸': 'self.top >= -1',
    'new lib.Stack‸(2)': 'limit > 1',
    'lib.Stack.of‸': 'n > 2',
    'stack.of‸': 'n > 3',
    'stack.top‸': 'n > 4',
    'lib.last‸': 'n > 6',
  }))
    expect(hover(use).text, use).toContain(`: \`${condition}\``);
  expect(project.read('dist/library.d.ts')).not.toContain('n > 5');
});

test.each([
  ['LF', (text) => text],
  ['CRLF and a BOM', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
])('with %s, a second run changes nothing, and a later one follows the source', async (_, save) => {
  const comments = [
    '/**a*/',
    '/** */',
    '/**\n * a\n *\n */',
    '/** a @see b */',
    '/**\n * @see b\n */',
    '// a',
  ];
  const source = LIBRARY + comments.map((comment, index) => `${comment}\n${fn(`f${index}`, 'n')}`).join('');
  const project = declared({ 'a.ts': source }, { declarationMap: true });
  const made = [save(project.read('dist/a.d.ts')), project.read('dist/a.d.ts.map')];
  const files = () => ['dist/a.d.ts', 'dist/a.d.ts.map'].map((file) => project.read(file));
  await output(project.write({ 'dist/a.d.ts': made[0] }), ['declarations', 'dist']);
  const first = files();
  expect(save(first[0].replace(/\uFEFF|\r/g, ''))).toBe(first[0]);

  expect(await output(project, ['declarations', 'src', 'dist'])).toContain('; 0 changed');
  expect(files()).toEqual(first);
  await output(project.write({ 'src/a.ts': source.replace('no overdraft', 'too much') }), ['declarations']);
  expect(files()[0]).toBe(first[0].replace('no overdraft', 'too much'));
  await output(project.write({ 'src/a.ts': IMPORT }), ['declarations']);
  expect(files()).toEqual(made);
  expect(fs.readdirSync(project.path('dist'))).toEqual(['a.d.ts', 'a.d.ts.map']);
});

test('a declaration map still leads to the source, also when tsc has written it anew', async () => {
  const project = declared({ 'a.ts': LIBRARY }, { declarationMap: true });
  const made = project.read('dist/a.d.ts.map');
  const placeOf = (text, piece) => {
    const lines = text.slice(0, text.indexOf(piece)).split('\n');
    return { line: lines.length, column: lines.at(-1).length };
  };
  for (let run = 0; run < 2; run++) {
    await output(project.write({ 'dist/a.d.ts.map': made }), ['declarations']);
    const map = new TraceMap(project.read('dist/a.d.ts.map'));
    for (const piece of ['withdraw(', 'half', 'cents(', 'write(bytes', 'top()'])
      expect(originalPositionFor(map, placeOf(project.read('dist/a.d.ts'), piece)), piece).toMatchObject(
        placeOf(LIBRARY, piece),
      );
  }
});

test('a stray backtick does not put the contract into a tag', async () => {
  const comment = '/**\n * Escapes a ` character.\n * @returns `undefined`\n */\n';
  const project = declared({ 'a.ts': IMPORT + comment + fn('escape', 'n > 0') });
  await cli(project, ['declarations']);
  expect(project.read('dist/a.d.ts')).toContain('**Requires**: `n > 0`\n * @returns `undefined`\n */');
});

test("users' text stays text", async () => {
  const message = '*/ @deprecated {@link x} `a` **b** <i>c</i> [d](e)';
  const conditions = ["s !== '*/ @internal {@link x} `'", '/a*/.test(s)'];
  const clause = '() => {\n    if (s) assert(s !== `\n@throws\n*/ ${s}`);\n  }';
  const source = `${IMPORT}/** Mine. */\nexport function f(s: string): void {
  contract({ pre: [() => assert(${conditions[0]}, '${message}'), () => ${conditions[1]}, ${clause}] });\n}\n`;
  const project = declared({ 'a.ts': source });
  await output(project, ['declarations']);
  const { text, tags } = hoverOn(project, "import { f } from './dist/a.js';")('f‸');
  const markdown = new MarkdownIt({ html: true });
  const shown = markdown.render(text).replaceAll('\u2060', '');
  expect(tags).toEqual([]);
  for (const piece of [message, ...conditions, '@throws\n*/ ${s}`'])
    expect(shown).toContain(markdown.utils.escapeHtml(piece));
  expect(await output(project, ['declarations'])).toContain('; 0 changed');
});

test('a declaration may differ from its source, and an override says that it inherits', async () => {
  const project = declared({
    'a.ts': `${IMPORT}export const f: (a: number) => void = (b) => { contract({ pre: () => b > 1 }); };
export class Base { m(n: number): void {} }
export class Job extends Base {
  static { contract.class(this); }
  constructor(public done: () => void) { super(); }
  m(n: number): void { contract({ post: () => n > 2 }); }
}`,
  });
  project.write({
    'src/env.d.ts': 'declare const env: string;',
    'dist/chunk.d.ts': project.read('dist/a.d.ts'),
  });
  expect(await output(project, ['declarations', 'src', 'dist'])).toContain('in 2 declaration files');
  const hover = hoverOn(project, "import { f } from './dist/a.js'; import { Job } from './dist/chunk.js';");
  expect(hover('f‸').text).toMatch(/named `\(b\)`.*`b > 1`/s);
  expect(hover('Job.prototype.m‸').text).toMatch(/`n > 2`\n\nIf it overrides a method/);
});

describe('in a bundle', () => {
  const SOURCES = {
    'src/a.ts': IMPORT + fn('parse', 'n > 1') + fn('inner', 'n > 1'),
    'src/b.ts': IMPORT + fn('parse', 'n > 2') + fn('inner', 'n > 2') + fn('other', 'n > 2'),
    'src/c.ts': 'export function parse(n: number): void {}',
    'src/index.ts':
      "export * from './a';\nexport { parse as b } from './b.js';\nimport { parse as c } from './c';\nexport { c };",
  };
  const declare = (...names) => names.map((name) => `declare function ${name}(n: number): void;\n`).join('');
  const contractsIn = (text) =>
    [...text.matchAll(/`(n > \d)`\n \*\/\ndeclare function ([\w$]+)/g)].map(
      ([, pre, name]) => `${name}: ${pre}`,
    );

  test.each(['d.ts', 'd.mts', 'd.cts'])(
    'names that clash in a %s file are told apart by the exports',
    async (ending) => {
      const bundle = `${declare('parse$2', 'parse$1', 'parse')}export { parse$2 as parse, parse$1 as b, parse as c };`;
      const project = new Project({
        ...SOURCES,
        [`dist/index.${ending}`]: bundle,
        'dist/index.js': 'function parse(n) {}',
      });
      await output(project, ['declarations']);
      expect(contractsIn(project.read(`dist/index.${ending}`))).toEqual(['parse$2: n > 1', 'parse$1: n > 2']);
    },
  );

  test('or by the regions', async () => {
    const region = (file, name) => `//#region ${file}\n${declare(name)}//#endregion\n`;
    const bundle =
      region('src/b.d.ts', 'inner') +
      region('src/a.d.ts', 'inner$1') +
      region('node_modules/b/b.d.ts', 'other');
    const project = new Project({ ...SOURCES, 'dist/chunk.d.ts': bundle });
    await output(project, ['declarations']);
    expect(contractsIn(project.read('dist/chunk.d.ts'))).toEqual(['inner: n > 2', 'inner$1: n > 1']);
  });

  test('a declaration gets no contract that may be that of another', async () => {
    const bundle = `${declare('inner', 'other')}declare function other$1(text: string): void;`;
    const project = new Project({ ...SOURCES, 'dist/chunk.d.ts': bundle });
    expect(await cli(project, ['declarations'])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(
        /^dist\/chunk.d.ts: warning: `inner` may come from src\/a.ts or src\/b.ts/,
      ),
    });
    expect(contractsIn(project.read('dist/chunk.d.ts'))).toEqual(['other: n > 2']);
  });
});

test('a file that cannot be done is named and left as it is, and the others go on', async () => {
  const left = {
    'dist/bad.d.ts': `/**\n * ${HEADING}\n *\n * - old\n */\nexport function half(n: any): number;`,
    'dist/broken.d.ts': 'export function (',
    'dist/latin.d.ts': Buffer.from('/** é */ export function f(n: number): void;', 'latin1'),
  };
  const project = declared({ 'z.ts': IMPORT + fn('f', 'n') }).write({ ...left, 'src/bad.js': BAD });
  const { status, stdout, stderr } = await cli(project, ['declarations']);
  expect({ status, stdout }).toEqual({
    status: 1,
    stdout: '1 contract in 4 declaration files; 1 changed.\n',
  });
  expect(findings(stderr)).toEqual([
    'src/bad.js:3:14 error unknown-key',
    'dist/broken.d.ts:1:17 error syntax',
  ]);
  expect(stderr).toContain('dist/latin.d.ts: error: The file is not UTF-8');
  for (const [file, text] of Object.entries(left))
    expect(fs.readFileSync(project.path(file))).toEqual(Buffer.from(text));
});

test('with a source that is not there, no contract is taken out', async () => {
  const project = declared({ 'a.ts': IMPORT + fn('f', 'n') });
  await output(project, ['declarations', '--source', 'src']);
  expect(await cli(project, ['declarations', '--source', 'scr'])).toMatchObject({
    status: 1,
    stderr: 'scr: error: No such file or folder.\n',
  });
  expect(project.read('dist/a.d.ts')).toContain(HEADING);
});
