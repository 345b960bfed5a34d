// What `contract-macro build` adds to tsc, on each release of TypeScript.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { Project } from '../hosts/support/project.js';
import {
  ACCOUNT,
  BANK,
  build,
  filesIn,
  outcomeOf,
  projectOn,
  RELEASES,
  run,
  tsc,
  tsconfig,
} from './typescript/projects.js';

const CLEAN = { status: 0, stdout: '', stderr: '' };
const CONSOLE = 'declare const console: { log(...items: unknown[]): void };\n';
const half = (type = '') =>
  `function half(n${type}) {\n  contract({ pre: () => n % 2 === 0 });\n  return n / 2;\n}\n`;
const IMPORT = "import { contract } from 'contract.macro';\n";
const HALF = `${IMPORT}export ${half(': number')}`;
const late = (code) => code.replace('  contract(', '  n++;\n  contract(');

/** A file of each kind, and a program that breaks the contract of each. */
const KINDS = {
  'src/a.mts': HALF,
  'src/b.cts': HALF,
  'src/c.js': `${IMPORT}export ${half()}`,
  'src/d.cjs': `const { contract } = require('contract.macro');\n${half()}exports.half = half;\n`,
  'src/deep/e.tsx': `${HALF}const h = (tag: string) => tag;\nexport const view = <b />;\n`,
  'src/data.json': '{ "odd": 3 }',
  'src/handler.ts': "export { ContractViolation } from 'contract.macro/runtime';\n",
  'src/main.ts': `${['a.mjs', 'b.cjs', 'c.js', 'd.cjs', 'deep/e.js'].map((file, i) => `import * as m${i} from './${file}';`).join('\n')}
import data from './data.json' with { type: 'json' };
import { ContractViolation } from './handler.js';
${CONSOLE}
for (const { half } of [m0, m1, m2, m3, m4]) {
  try {
    console.log(half(data.odd));
  } catch (error) {
    console.log(error instanceof ContractViolation && /contract: (.*):\\d+/.exec(error.message)![1]);
  }
}
console.log(m4.view);
`,
};
const KINDS_OPTIONS = {
  allowJs: true,
  resolveJsonModule: true,
  jsx: 'react',
  jsxFactory: 'h',
  noImplicitAny: false,
  declaration: true,
};
const EACH_BROKEN = 'src/a.mts:3\nsrc/b.cts:3\nsrc/c.js:3\nsrc/d.cjs:3\nsrc/deep/e.tsx:3\nb\n';
const runQuietly = (project) => run(project, 'dist/main.js').replace(/^\((node:|Use ).*\n/gm, '');

describe.each(Object.keys(RELEASES))('TypeScript %s', (release) => {
  test('an incremental build follows the environment, the options and the source', async () => {
    const project = await projectOn(release, { composite: true, declarationMap: true }, BANK);
    expect(build(project)).toEqual(CLEAN);
    const development = filesIn(project, 'dist');
    expect(development['dist/account.js']).toMatch(/money\.js.*500 \/\* Limit\.Daily/s);

    expect(build(project, [], { NODE_ENV: 'production' })).toEqual(CLEAN);
    expect(project.read('dist/account.js')).not.toMatch(/contract|money\.js|__|Limit/);
    expect(project.read('dist/account.d.ts')).toBe(development['dist/account.d.ts']);
    expect(run(project, 'dist/main.js')).not.toContain('precondition');

    // This changes the declarations' map, and not the declarations, which tsc then leaves as they are.
    project.write({
      'src/account.ts': ACCOUNT.replace('an amount of money', 'cash').replace('/** Holds', '\n$&'),
    });
    expect(build(project, ['--env', 'production', '--options', '{"mode":"observe"}'])).toEqual(CLEAN);
    expect(run(project, 'dist/main.js')).toMatch(/total 3.*precondition of Account\.withdraw failed/s);
    expect(project.read('dist/account.d.ts')).toBe(
      development['dist/account.d.ts'].replace('an amount of money', 'cash'),
    );

    project.write(BANK);
    expect(build(project)).toEqual(CLEAN);
    expect(filesIn(project, 'dist')).toEqual(development);
  });

  test('declarations lose a contract that has gone, though tsc keeps the file', async () => {
    const project = await projectOn(release, { composite: true, declarationMap: true }, { 'src/a.ts': HALF });
    expect(build(project)).toEqual(CLEAN);
    project.write({ 'src/a.ts': 'export function half(n: number) {\n  return n / 2;\n}\n' });
    expect(build(project)).toEqual(CLEAN);
    const updated = filesIn(project, 'dist');

    for (const name of ['dist', 'tsconfig.tsbuildinfo']) fs.rmSync(project.path(name), { recursive: true });
    expect(tsc(project)).toEqual(CLEAN);
    expect(updated).toEqual(filesIn(project, 'dist'));
  });

  test('a file that only a check imports is compiled when that check is off', async () => {
    const project = await projectOn(
      release,
      {},
      {
        'tsconfig.json': tsconfig(
          { rootDir: release === '5.9' ? undefined : 'src' },
          { files: ['src/app/main.ts'] },
        ),
        'src/half.ts': HALF,
        'src/app/main.ts': `${IMPORT}export async function main() {
  contract({ pre: async () => (await import('../half.js')).half(2) > 0 });\n}\n`,
      },
    );
    expect(build(project, ['--env', 'production'])).toEqual(CLEAN);
    const built = filesIn(project, 'dist');
    expect(Object.keys(built)).toEqual(['dist/app/main.js', 'dist/half.js']);
    expect(Object.values(built).join()).not.toContain('contract');
  });

  test('every kind of file is compiled, and with --standalone runs with no package', async () => {
    const project = await projectOn(release, { ...KINDS_OPTIONS, incremental: true }, KINDS);
    expect(build(project, ['--standalone'])).toEqual(CLEAN);
    const built = filesIn(project, 'dist');
    expect(runQuietly(new Project(built))).toBe(EACH_BROKEN);
    expect(Object.values(built).join()).not.toMatch(/(?:from |require\(|import\()["']contract\.macro/);
    for (const file of ['a.d.mts', 'b.d.cts', 'c.d.ts', 'd.d.cts', 'deep/e.d.ts'])
      expect(built[`dist/${file}`], file).toContain('**Requires**: `n % 2 === 0`');

    expect(build(project)).toEqual(CLEAN);
    expect(runQuietly(project)).toBe(EACH_BROKEN);
    expect(fs.existsSync(project.path('dist/contract.macro'))).toBe(false);
    expect(project.read('dist/handler.d.ts')).toContain("'contract.macro/runtime'");
  });

  test('with checks off the output is that of code with no contracts, decorator metadata included', async () => {
    const service = `${IMPORT}import { Repo, Kind, type Row } from './repo.js';
const mark = (...args: unknown[]): void => void args;
@mark
export class Service {
  static { contract.class(this, { doubleCheck: (self) => !!self.repo }); }
  constructor(@mark private repo: Repo) {}
  @mark
  find(kind: Kind, row: Row): Repo {
    contract({ pre: () => kind === Kind.A && !!row });
    return this.repo;
  }
}
`;
    const files = {
      'src/service.ts': service,
      'src/repo.ts': "export class Repo {}\nexport enum Kind { A = 'a' }\nexport interface Row { id: 1 }\n",
      // Without its one import, this would be a script, and not strict.
      'src/lone.ts': IMPORT + half(': number'),
    };
    const options = { module: 'commonjs', experimentalDecorators: true, emitDecoratorMetadata: true };
    const project = await projectOn(release, options, files);
    const metadata = (text) => text.match(/__(?:metadata|param)\(.*/g);
    const checked = outcomeOf(project, () => build(project));
    const off = outcomeOf(project, () => build(project, ['--env', 'production']));

    for (const [name, text] of Object.entries(files))
      project.write({ [name]: text.replace(/^ .*contract[.(].*\n/gm, '') });
    const plain = outcomeOf(project, () => tsc(project));
    expect(off).toEqual(plain);
    expect(metadata(checked.files['dist/service.js'])).toEqual(metadata(plain.files['dist/service.js']));
    expect(checked.files['dist/service.js']).toContain('"design:paramtypes", [repo_js_1.Repo]');
  });
});

describe.each(['6.0', '7.0', '7.1'])('TypeScript %s', (release) => {
  test('references are read as built, and --build builds them too', async () => {
    const project = await projectOn(
      release,
      {},
      {
        'tsconfig.json': tsconfig({}, { include: ['src'], references: [{ path: 'lib' }] }),
        'lib/tsconfig.json': tsconfig({ composite: true }),
        'lib/src/half.ts': `${HALF}export const enum Odd { Three = 3 }\n`,
        'src/main.ts': `${IMPORT}import { half, Odd } from '../lib/dist/half.js';\n${CONSOLE}
function main(): number {\n  contract({ post: (n: number) => n < Odd.Three });\n  return half(Odd.Three);\n}\nconsole.log(main());\n`,
      },
    );
    expect(build(project, ['-b'])).toEqual(CLEAN);
    expect(run(project, 'dist/main.js')).toContain('contract: lib/src/half.ts:3:');
    expect(build(project, ['--build', 'lib', '--env', 'production'])).toEqual(CLEAN);
    expect(build(project)).toEqual(CLEAN);
    expect(project.read('dist/main.js')).toContain('3 /* Odd.Three */');
    expect(run(project, 'dist/main.js')).toBe('1.5\n');
    expect(Object.keys(filesIn(project, 'lib/src'))).toEqual(['lib/src/half.ts']);

    project.write({
      'lib/src/half.ts': late(HALF),
      'lib/tsconfig.json': tsconfig({ composite: true, noEmitOnError: true }),
    });
    const { status, stdout, files } = outcomeOf(project, () => build(project, ['-b']));
    expect([status, stdout.match(/.*error/g), files]).toEqual([1, ['lib/src/half.ts:4:3: error'], {}]);
  });

  test.each([
    ['-P other.json'],
    ['-p other.json --explainFiles'],
    ['-p other.json --listFilesOnly false'],
    ['-b -v other.json'],
    ['-b --pretty other.json'],
    ['-b --force true other.json'],
    ...(release === '6.0' ? [] : [['-b --builders 2 other.json']]),
  ])('`%s` compiles the contracts', async (args) => {
    const project = await projectOn(
      release,
      {},
      { 'other.json': tsconfig({ outDir: 'out' }), 'src/a.ts': HALF },
    );
    const { status, files } = outcomeOf(project, () => build(project, args.split(' ')));
    expect(status).toBe(0);
    expect(Object.keys(files).filter((name) => name.endsWith('.js'))).toEqual(['out/a.js']);
    expect(files['out/a.js']).toContain('src/a.ts:3:');
  });

  test('a flag can take an option away', async () => {
    const project = await projectOn(release, {}, { 'src/a.ts': HALF });
    expect(outcomeOf(project, () => build(project, ['--outDir', 'null'])).files).toEqual({
      'src/a.js': expect.stringContaining('src/a.ts:3:'),
    });
  });

  test('a build fails if tsc takes flags that we cannot read', async () => {
    const project = await projectOn(release, {}, { 'src/a.ts': HALF, 'flags.txt': '--force\n' });
    const { status, stderr } = build(project, ['-b', '@flags.txt']);
    expect([status, stderr]).toEqual([2, expect.stringContaining('no contract was compiled')]);
  });

  test('a dry build writes nothing', async () => {
    const project = await projectOn(release, {}, { 'src/a.ts': HALF });
    const { status, stdout, files } = outcomeOf(project, () => build(project, ['-b', '-d']));
    expect([status, stdout, files]).toEqual([0, expect.stringContaining('non-dry'), {}]);
  });

  test("a project in a package's folder is compiled", async () => {
    const folder = 'node_modules/local';
    const project = await projectOn(
      release,
      {},
      { [`${folder}/tsconfig.json`]: tsconfig({}), [`${folder}/src/a.ts`]: HALF },
    );
    expect(build(project, ['-p', folder])).toEqual(CLEAN);
    expect(project.read(`${folder}/dist/a.js`)).toContain('src/a.ts:3:');
  });

  test('an error in a contract fails the build, and a warning is shown', async () => {
    const project = await projectOn(
      release,
      {},
      {
        'src/late.ts': late(HALF),
        'src/sorts.ts': `${IMPORT}export function f(a: number[]) {\n  contract({ pre: () => a.sort().length > 0 });\n}\n`,
      },
    );
    const { status, stdout, stderr, files } = outcomeOf(project, () => build(project));
    expect(status).toBe(2);
    expect(stdout).toMatch(/^src\/late\.ts:4:3: error: .*\nFix: /s);
    expect(stderr).toMatch(/^src\/sorts\.ts:3:25: warning: .*\[mutator-call\]/);
    expect(Object.keys(files)).toEqual(['dist/sorts.js']);
    expect(outcomeOf(project, () => build(project, ['--noEmitOnError']))).toEqual({
      status: 1,
      stdout,
      stderr,
      files: {},
    });
  });

  test('standalone declarations need no package either', async () => {
    const project = await projectOn(
      release,
      { declaration: true },
      {
        'src/a.ts': `${IMPORT}export { ContractViolation } from 'contract.macro/runtime';
export interface Sink { put(n: number): void }
export const SinkContract = contract.interface<Sink>({ put(n) { contract({ pre: () => n > 0 }); } });\n`,
        'src/all.ts': "import { SinkContract } from './a.js';\nexport const all = [SinkContract];\n",
      },
    );
    expect(build(project, ['--standalone'])).toEqual(CLEAN);
    expect(project.read('dist/a.d.ts')).toMatch(/`n > 0`\s+\*\/\s+put\(n: number\)/);
    const config = tsconfig(
      { noEmit: true, skipLibCheck: false },
      { files: ['dist/a.d.ts', 'dist/all.d.ts'] },
    );
    const alone = new Project({ ...filesIn(project, 'dist'), 'tsconfig.json': config });
    expect(tsc(project, '-p', alone.dir)).toEqual(CLEAN);
  });

  test('a copy of the runtime stays while another project in the folder imports it', async () => {
    const project = await projectOn(
      release,
      { declaration: true },
      {
        'src/a.ts': `${HALF}export type { Contract } from 'contract.macro';\n`,
        'tools.json': tsconfig({ rootDir: 'tools' }, { include: ['tools'] }),
        'tools/plain.ts': 'export const one = 1;\n',
      },
    );
    const copies = () => fs.readdirSync(project.path('dist/contract.macro'));
    expect(build(project, ['--standalone'])).toEqual(CLEAN);
    expect(build(project, ['--standalone', '-p', 'tools.json'])).toEqual(CLEAN);
    expect(copies()).toEqual(['index.d.cts', 'runtime.mjs']);
    expect(build(project, ['--standalone', '--env', 'production'])).toEqual(CLEAN);
    expect(copies()).toEqual(['index.d.cts']);
  });

  test("with --standalone, a syntax error beside an import of the runtime is tsc's to report", async () => {
    const project = await projectOn(release, {}, { 'src/a.ts': `${KINDS['src/handler.ts']}let a = ;\n` });
    const theirs = outcomeOf(project, () => tsc(project));
    expect(theirs.stdout).toContain('TS1109');
    expect(outcomeOf(project, () => build(project, ['--standalone']))).toEqual(theirs);
  });

  test('a file that is saved while tsc runs is compiled as it then is', async () => {
    // The preload saves it just as tsc is started.
    const project = await projectOn(
      release,
      {},
      {
        'src/a.ts': HALF,
        'save.cjs': `const children = require('node:child_process');
const { spawn } = children;
children.spawn = (program, args, options) => {
  if (options?.stdio === 'inherit') require('node:fs').writeFileSync('src/a.ts', ${JSON.stringify(`\n${HALF}`)});
  return spawn(program, args, options);
};`,
      },
    );
    expect(build(project, [], { NODE_OPTIONS: '--require ./save.cjs' })).toEqual(CLEAN);
    expect(project.read('dist/a.js')).toContain('src/a.ts:4:');
  });

  test('a source file is never written over', async () => {
    const project = await projectOn(
      release,
      { ...KINDS_OPTIONS, outDir: undefined, declaration: false },
      { 'src/c.js': KINDS['src/c.js'] },
    );
    const theirs = outcomeOf(project, () => tsc(project));
    expect(theirs.stdout).toContain('TS5055');
    expect(outcomeOf(project, () => build(project))).toEqual(theirs);

    const wrong = late(KINDS['src/c.js']);
    expect(build(project.write({ 'src/c.js': wrong })).stdout).toContain('[misplaced-header]');
    expect(project.read('src/c.js')).toBe(wrong);
  });

  test('--watch builds each change, and outlives errors', async () => {
    const project = await projectOn(release, {}, { 'src/a.ts': HALF });
    const child = spawn(process.execPath, [project.bin, 'build', '-w', '--env', 'test'], {
      cwd: project.dir,
    });
    let printed = '';
    child.stdout.on('data', (text) => (printed += text));
    /** tsc may miss a change that comes just as it starts to watch, so the file is saved until it is seen. */
    async function save(files, check) {
      printed = '';
      await vi.waitFor(
        () => {
          if (!printed) project.write(files);
          expect(printed).toMatch(/Watching for file changes\.\s*$/);
          check();
        },
        { timeout: 120_000, interval: 700 },
      );
    }
    try {
      await save({}, () => expect(project.read('dist/a.js')).toContain('src/a.ts:3:'));
      await save({ 'src/a.ts': late(HALF) }, () =>
        expect(printed).toMatch(/src\/a\.ts:4:3: error.*Found 1 error\. /s),
      );
      expect(fs.existsSync(project.path('dist/a.js'))).toBe(false);
      await save({ 'src/a.ts': `\n${HALF}`, 'src/new.ts': HALF }, () => {
        expect(printed).toContain('Found 0 errors.');
        expect(project.read('dist/a.js')).toContain('src/a.ts:4:');
        expect(project.read('dist/new.js')).toContain('src/new.ts:3:');
      });
    } finally {
      child.kill();
    }
    expect(await once(child, 'close')).toEqual([null, 'SIGTERM']);
  });
});
