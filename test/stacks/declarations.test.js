// Contracts on hover, from the declarations of real tools.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hoverOn } from '../cli/hover.js';
import { Project } from '../hosts/support/project.js';
import { install, installedProject } from '../hosts/support/tarball.js';
import { ACCOUNT, BANK, filesIn, tsconfig } from './typescript/projects.js';

test('a function imported from the packed examples/library shows its precondition', async () => {
  const library = new Project().copy('examples/library/intervals');
  const manifest = JSON.parse(library.read('package.json'));
  for (const list of [manifest.dependencies, manifest.devDependencies]) delete list?.['contract.macro'];
  await install(library.write({ 'package.json': JSON.stringify(manifest) }));
  await library.run('npm', ['run', 'build']);
  const packed = (await library.run('npm', ['pack'])).split('\n').at(-1);

  const app = new Project();
  const folder = app.path(`node_modules/${manifest.name}`);
  fs.mkdirSync(folder, { recursive: true });
  await app.run('tar', ['-xzf', library.path(packed), '-C', folder, '--strip-components=1']);
  const hover = hoverOn(app, `import { interval, Schedule } from '${manifest.name}';`);
  expect(hover('interval‸(1, 2)').text).toMatch(/^The numbers from .*\*\*Requires\*\*: `start < end`$/s);
  expect(hover('new Schedule().book‸').text).toContain('**Requires**: `this.isFree(wanted)`');
});

describe('after another tool', () => {
  const parse = (limit, name = 'function parse') =>
    `import { contract } from 'contract.macro';\nexport ${name}(n: number): number {\n  contract({ pre: () => n > ${limit} });\n  return n;\n}\n`;
  const files = {
    ...BANK,
    'tsconfig.json': tsconfig({ module: 'preserve' }),
    'src/account.ts': ACCOUNT,
    'src/a/index.ts': parse(1),
    'src/b.ts': parse(2),
    'src/c.ts': parse(3, 'default function '),
    'src/plain.ts': 'export function parse(n: number): number {\n  return n;\n}\n',
    // A second entry, which puts what the two share in a chunk.
    'src/bank.ts': "export * from './account.js';\n",
    'src/index.ts': `export * from './account.js';
export { parse as a } from './a/index.js';
export { parse as b } from './b.js';
export { default as c } from './c.js';
export * from './plain.js';
`,
  };
  const entries = ['src/index.ts', 'src/bank.ts'];
  let installed;

  test.each([
    ['tsc', ['--declaration', '--emitDeclarationOnly'], ['js']],
    ['tsdown', [...entries, '--dts', '--format', 'esm', '--format', 'cjs'], ['mjs', 'cjs']],
    ['tsup', [...entries, '--dts', '--format', 'esm,cjs'], ['js', 'cjs']],
  ])('%s', async (tool, args, endings) => {
    const project = await (installed ??= installedProject(files, [
      'typescript@5.9.3',
      'tsdown@0.21.10',
      'tsup@8.5.1',
    ]));
    fs.rmSync(project.path('dist'), { recursive: true, force: true });
    await project.run('npx', ['--no', '--', tool, ...args]);
    const declarations = () => project.attempt('npx', ['--no', '--', 'contract-macro', 'declarations']);
    expect(await declarations()).toMatchObject({ failed: false, stderr: '' });

    for (const ending of endings) {
      const hover = hoverOn(project, `import * as lib from './dist/index.${ending}';`);
      for (const [index, name] of ['a', 'b', 'c'].entries())
        expect(hover(`lib.${name}‸(1)`).text, name).toContain(`**Requires**: \`n > ${index + 1}\``);
      expect(hover('lib.parse‸(1)').text).toBe('');
      expect(hover('let account: lib.Account‸').text).toMatch(/^Holds money\..*`self\.balance >= 0`$/s);
      expect(hover('new lib.Savings(1).withdraw‸').text).toContain('— an amount of money');
    }
    const once = filesIn(project, 'dist');
    expect((await declarations()).stdout).toContain('; 0 changed');
    expect(filesIn(project, 'dist')).toEqual(once);
  });
});
