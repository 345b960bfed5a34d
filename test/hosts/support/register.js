// What `register` must do on every release of Node.
import { beforeAll, expect, test } from 'vitest';
import { app, expectChecked, expectMapped, expectUnchecked } from './app.js';
import * as likeTsx from './like-tsx.js';

const half = `import { contract } from 'contract.macro';
interface Unused { field: string }
export function half(n: number): number {
  contract({ pre: () => n % 2 === 0 });
  return n / 2;
}`;
const show = 'try { half(3); } catch (error) { console.log(half(8), error.location.file); }';

const files = {
  ...app,
  'syntax/half.ts': half,
  'syntax/sign.mts': 'export enum Sign { Minus = -1, Plus = 1 }\nexport type Count = number;',
  'syntax/units/index.ts': 'export namespace Units { export const kilo = 1000; }',
  'syntax/main.ts': `\uFEFF#!/usr/bin/env node
import { contract } from 'contract.macro';
import { half } from './half.js';
import { half as same } from './half.ts';
import { Count, Sign } from './sign.mjs';
import { Units } from './units';
const twice = (method: () => number, _: ClassMethodDecoratorContext) =>
  function (this: Box) { return 2 * method.call(this); };
class Box {
  declare label: string;
  static { contract.class(this, { doubleCheck: (self) => self.size > 0 }); }
  constructor(public size: Count) { contract({ pre: () => size < Units.kilo }); }
  @twice read() { return this.size; }
}
{ using _ = { [Symbol.dispose]: () => console.log('disposed') }; }
console.log(half === same, Sign[-1], new Box(await 4).read(), Object.keys(new Box(1)));
try { new Box(0); } catch (error) { console.log((error as { kind: string }).kind); }
half(3);`.replaceAll('\n', '\r\n'),

  'commonjs/package.json': '{ "type": "commonjs" }',
  'commonjs/half.ts': half,
  'commonjs/data.json': '[1]',
  'commonjs/plain.js': `const { assert } = require('contract.macro');
    exports.check = (n) => { assert(n > 0); };
    return;`,
  'commonjs/legacy.cts': "import path = require('node:path');\nexport = path.basename(__filename) as string;",
  'commonjs/main.ts': `import { half } from './half.js';
    import legacy = require('./legacy.cjs');
    import { check } from './plain';
    console.log(require.main === module, typeof require.cache, require('./half').half === half, legacy);
    try { check(0); } catch (error) { console.log(error.condition); }
    ${show}`,
  'commonjs/imported.cts': `export { half } from './half';
    export const data = [require('./data.json')[0], require('./two.mjs').two, typeof require.cache];`,
  'commonjs/two.mjs': 'export const two = 2;',
  'commonjs/importer.mjs': `import { createRequire } from 'node:module';
    import { data, half } from './imported.cjs';
    import { check } from './plain.js';
    console.log(data, createRequire(import.meta.url)('./half.ts').half === half);
    try { check(0); } catch (error) { console.log(error.condition); }
    ${show}`,

  'typeless/package.json': '{}',
  'typeless/half.ts': half,
  'typeless/module.ts': `import { half } from './half.js';\nawait 0;\n${show}`,
  'typeless/script.ts': `import { half } from './half.js';\nvoid __dirname;\n${show}`,
  'typeless/worker.ts': `import { isMainThread, Worker } from 'node:worker_threads';
    import { half } from './half.js';
    if (isMainThread) new Worker(new URL(import.meta.url));
    else ${show}`,

  'src/between.js': "export {\n  half\n} from './half.js';",
  'src/requirer.cjs': `const { half } = require('./between.js');
    import('./between.js').then((again) => { console.log(again.half === half); ${show} });`,

  // Each file gets the format that its syntax needs, which must not show in what it imports.
  'mixed/package.json': '{}',
  'mixed/tsconfig.json': JSON.stringify({
    compilerOptions: { baseUrl: '.', paths: { '*': ['*', 'node_modules/*'], '@my/lib': ['lib'] } },
  }),
  'mixed/main.ts': `import greet, { name, rename, swap } from './script';
    import meta from './commonjs/meta';
    import { later } from './commonjs/later';
    import { typed } from './node16/typed';
    import { found } from './found';
    swap();
    console.log(greet(), name, rename(), meta, await later(), await typed(), found);`,
  'mixed/script.ts': `const module = { name: typeof __dirname };
    export const { name } = module;
    export default () => 'hello';
    export function version() { return 'old'; }
    export function swap() { version = () => 'new'; }
    export const rename = () => require('./script').version();`,
  'mixed/commonjs/package.json': '{}',
  'mixed/commonjs/tsconfig.json': '{ "compilerOptions": { "module": "commonjs" } }',
  'mixed/commonjs/meta.ts': "export default import.meta.env ?? import.meta.resolve('./later').slice(0, 5);",
  'mixed/commonjs/later.ts': "export const later = async () => (await import('../script')).default();",
  'mixed/node16/tsconfig.json': '{ "compilerOptions": { "module": "node16" } }',
  'mixed/node16/typed.ts':
    "export const typed = async () => (await import('../script.js')).default.default();",
  'mixed/found.ts': `import { name as service } from 'service';
    import { name as lib } from '@my/lib';
    import settings from 'settings';
    const other = require.resolve('./script', { paths: [__dirname + '/lib'] });
    export const found = [service, lib, settings.name, /lib.script/.test(other)].join();`,
  'mixed/service.json': '{ "name": "its settings" }',
  'mixed/settings.json': '{ "name": "settings" }',
  'mixed/node_modules/service/package.json': '{ "exports": "./public.js" }',
  'mixed/node_modules/service/public.js': "exports.name = 'service';",
  'mixed/node_modules/service/index.js': "exports.name = 'private';",
  'mixed/lib/package.json': '{ "main": "script.js" }',
  'mixed/lib/script.ts': "export const name = 'lib';",

  ...likeTsx.files,

  'bad/key.ts': half.replace('pre:', 'requires:'),
  'bad/syntax.ts': 'const a: number = 1;\nconst b = ;',
  'bad/missing.ts': "import './nowhere.js';",
  'bad/assignment.mts': "import path = require('node:path');\nconsole.log(path);",
};

/** Declares the tests. `setUp` takes files, and gives a project that has them and the Node to run them with. */
export function testRegister(setUp) {
  let project, node;
  beforeAll(async () => {
    ({ project, node } = await setUp(files));
  });
  const start = (file, env) => project.attempt(node, ['--import', 'contract.macro/register', file], env);

  test('runs JavaScript, with the lines of the source and no warning', async () => {
    const { stdout, stderr } = await start('src/main.js');
    expectChecked(stdout);
    expectMapped(stdout);
    expect(stderr).toBe('');
  });

  test('takes the environment from NODE_ENV', async () => {
    expectUnchecked((await start('src/main.js', { NODE_ENV: 'production' })).stdout);
  });

  test('runs TypeScript that needs more than its types removed', async () => {
    const { stdout, stderr } = await start('syntax/main.ts');
    expect(stdout, stderr).toBe("disposed\ntrue Minus 8 [ 'size' ]\ndoubleCheck\n");
    expect(stderr).toContain('blame: the caller, at syntax/main.ts:18:1');
    expect(stderr).toMatch(/at half \(.*syntax\/half\.ts:4:\d+\)/);
  });

  test.each([
    ['commonjs/main.ts', 'true object true legacy.cts\nn > 0\n4 commonjs/half.ts\n'],
    ['commonjs/importer.mjs', "[ 1, 2, 'object' ] true\nn > 0\n4 commonjs/half.ts\n"],
    ['typeless/module.ts', '4 typeless/half.ts\n'],
    ['typeless/worker.ts', '4 typeless/half.ts\n'],
    ['typeless/script.ts', '4 typeless/half.ts\n'],
    ['src/requirer.cjs', 'true\n4 src/half.js\n'],
    ['mixed/main.ts', 'hello string new file: hello hello service,lib,settings,true\n'],
    ...likeTsx.programs,
    ...likeTsx.programsBeyondTsx,
  ])('runs %s', async (file, expected) => {
    expect((await start(file)).output).toBe(expected);
  });

  test.each([
    ['bad/key.ts', /bad\/key\.ts:4:\d+.*unknown-key/s],
    ['bad/syntax.ts', /bad\/syntax\.ts: Unexpected token \(2:10\)/],
    ['bad/missing.ts', /Cannot find module '.*nowhere\.js'/],
    ['bad/assignment.mts', /assignment\.mts: Import assignment cannot be used/],
  ])('refuses %s clearly', async (file, expected) => {
    const { failed, stderr } = await start(file);
    expect(failed).toBe(true);
    expect(stderr).toMatch(expected);
    expect(stderr).not.toContain('@babel');
  });
}
