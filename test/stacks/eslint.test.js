import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { checkout, documented, projectWithTools } from '../hosts/support/project.js';
import { installedProject } from '../hosts/support/tarball.js';
import { blocksOf } from '../support/cases.js';

const MISTAKEN = `import { contract } from 'contract.macro';
export function half(n) { contract({ requires: () => n % 2 === 0 }); return n / 2; }
`;

async function lint(project, eslint, ...args) {
  const { stdout, output } = await project.attempt('node', [eslint, '--format=json-with-metadata', ...args]);
  expect(stdout, output).toMatch(/^\{/);
  return JSON.parse(stdout);
}

// test/lint runs the ESLint of this project, which is 10.
test('the documented config works on ESLint 9, and its suggestion gives a contract that runs', async () => {
  const files = {
    ...documented('Errors as you type', 'editor.md'),
    'half.js': MISTAKEN,
    'main.js': "import { half } from './half.js'; half(3);",
  };
  const project = await installedProject(files, ['eslint@9.39.1']);
  const { results, metadata } = await lint(project, 'node_modules/eslint/bin/eslint.js', '.');
  const [message, ...others] = results.flatMap(({ messages }) => messages);
  expect([message.ruleId, message.line, others]).toEqual(['contract/unknown-key', 2, []]);

  const link = new URL(metadata.rulesMeta[message.ruleId].docs.url);
  expect(link.pathname).toContain('/node_modules/contract.macro/');
  expect(fs.readFileSync(link, 'utf8')).toContain(`## ${link.hash.slice(1)}`);

  const { range, text } = message.suggestions[0].fix;
  project.write({ 'half.js': MISTAKEN.slice(0, range[0]) + text + MISTAKEN.slice(range[1]) });
  const { output } = await project.attempt('node', ['--import', 'contract.macro/register', 'main.js']);
  expect(output).toContain('precondition of half failed');
});

/** Each `ts` block that compiles, as a module that imports the macros it uses. */
function manualSamples() {
  const pages = ['README.md', ...fs.readdirSync(path.join(checkout, 'docs')).map((name) => `docs/${name}`)];
  return pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) =>
      blocksOf(fs.readFileSync(path.join(checkout, page), 'utf8').replace(/^````[^]*?^````$/gm, ''))
        .filter(
          ({ language, info, code }) =>
            language === 'ts' && !/file=|expansion/.test(info) && !code.includes('// error:'),
        )
        .map(({ code }, index) => {
          const used = ['contract', 'assert', 'old', 'current', 'unchanged'].filter((name) =>
            new RegExp(`\\b${name}[(.]`).test(code),
          );
          const header =
            code.includes("'contract.macro'") || !used.length
              ? ''
              : `import { ${used} } from 'contract.macro';`;
          return [`samples/${path.basename(page, '.md')}-${index}.ts`, header + code];
        }),
    );
}

test("the manual's samples and the tour pass strictTypeChecked and the plugin", async () => {
  const compilerOptions = {
    strict: true,
    target: 'es2023',
    module: 'nodenext',
    types: ['node'],
    noEmit: true,
    skipLibCheck: true,
  };
  const project = projectWithTools({
    ...Object.fromEntries(manualSamples()),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    // In TypeScript, to show that the plugin's types fit ESLint's.
    'config.ts': `import contracts from 'contract.macro/eslint';
      import { defineConfig } from 'eslint/config';
      import typescript from 'typescript-eslint';
      export default defineConfig(typescript.configs.strictTypeChecked, contracts.configs.recommended, {
        plugins: { contract: contracts },
        languageOptions: { parserOptions: { projectService: true } },
      });`,
  }).copy('examples/tour', 'samples/tour');
  fs.rmSync(project.path('samples/tour/tsconfig.json'));
  project.write({ 'eslint.config.js': project.read('config.ts') });

  await project.run('node', ['../node_modules/typescript/bin/tsc']);
  const { results } = await lint(project, '../node_modules/eslint/bin/eslint.js', 'samples');
  expect(results.length).toBeGreaterThan(15);
  const complaints = results.flatMap(({ filePath, messages }) =>
    messages.map(({ line, ruleId }) => `${path.basename(filePath)}:${line} ${ruleId}`),
  );
  expect(complaints).toEqual([]);
});

test('with the type checker, annotations are held against inferred and imported types', async () => {
  const code = `import { contract } from 'contract.macro';
    import { load, hidden, type Id } from './other.js';
    interface Counter { next(): number }
    function inferred(n: number) { contract({ post: (r: string) => r !== '' }); return n + 1; }
    function imported(): Id { contract({ post: (r: number) => r > 0 }); return 'a'; }
    function unawaited() { contract({ post: (r: number) => r > 0 }); return Promise.resolve(1); }
    class A { async m() { contract({ post: (r) => r !== '' }); return String(1); } }
    function* evens() { contract({ onYield: (n: string) => n !== '' }); yield Number(2); }
    contract.interface<Counter>({ next() { contract({ post: (r: string) => r !== '' }); } });
    function unnamed() { contract({ post: (r: string) => r !== '' }); return load(); }
    async function generic<T>(x: T): Promise<T> { contract({ post: (r: T) => r === x }); return x; }
    function wider() { contract({ post: (r: { name: string }) => r.name !== '' }); return load(); }
    function optional(n?: number) { contract({ post: (r?: number) => r !== 0 }); return n; }
    function maybe(): number | void { contract({ post: (r: number | undefined) => r !== 0 }); }
    function grouped() { contract({ post: (r: (string | null)) => r !== '' }); return Number(1); }
    function unexported() { contract({ post: (r) => r !== null }); return hidden(); }
    function anonymous() { contract({ post: (r) => r !== null }); return new (class { n = 1; })(); }
    function nested() { contract({ post: (r) => r !== null }); { class Inner {} return new Inner(); } }
    function visible<T>(x: T) { contract({ post: (r) => r !== null }); return new Map<T, A>([[x, new A()]]); }`;
  const compilerOptions = { strict: true, lib: ['es2020'], types: [], module: 'nodenext' };
  const project = projectWithTools({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'case.ts': code,
    'other.ts':
      'export type Id = string; export interface User { name: string } export declare function load(): User;' +
      'interface Counter { hidden: true } export const hidden = (): Counter => ({ hidden: true });',
    'eslint.config.js': `import contracts from 'contract.macro/eslint';
      import { parser } from 'typescript-eslint';
      const languageOptions = { parser, parserOptions: { projectService: true } };
      export default [contracts.configs.recommended, { files: ['*.ts'], languageOptions }];`,
  });
  const [{ messages }] = (await lint(project, '../node_modules/eslint/bin/eslint.js', 'case.ts')).results;

  expect(messages.map(({ line, ruleId, suggestions }) => [line, ruleId, suggestions?.[0].fix.text])).toEqual([
    [4, 'contract/wrong-annotation', 'number'],
    [5, 'contract/wrong-annotation', 'Id'],
    [6, 'contract/wrong-annotation', 'Promise<number>'],
    [7, 'contract/missing-annotation', ': string'],
    [8, 'contract/wrong-annotation', 'number'],
    [9, 'contract/wrong-annotation', 'number'],
    [10, 'contract/wrong-annotation', undefined],
    [15, 'contract/wrong-annotation', 'number'],
    [19, 'contract/missing-annotation', ': Map<T, A>'],
  ]);
  expect(messages[2].message).toContain('add `async`');
});
