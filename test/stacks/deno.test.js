import { expect, test } from 'vitest';
import { documented, Project } from '../hosts/support/project.js';
import { installedProject } from '../hosts/support/tarball.js';
import { filesIn } from './typescript/projects.js';

const FILES = {
  'src/half.ts': `import { contract } from 'contract.macro';

export function half(n: number): number {
  contract({ pre: () => n % 2 === 0 });
  return n / 2;
}
`,
  'src/main.ts': "import { half } from './half.ts';\n\nconsole.log(half(Number(Deno.args[0])));\n",
};

test('Deno runs the built output, with no package and no permissions', async () => {
  const packages = ['deno@2.9.6', '@types/deno@2.5.0', 'typescript@7.1.2'];
  const project = await installedProject({ ...FILES, ...documented('Deno', 'build.md') }, packages);
  const deno = (where) =>
    where.attempt(project.path('node_modules/.bin/deno'), ['run', 'dist/main.js', '3'], {
      DENO_DIR: project.path('.deno'),
    });
  const build = async (...flags) => {
    await project.run('npx', ['--no', '--', 'contract-macro', 'build', ...flags]);
    return filesIn(project, 'dist');
  };

  const { failed, output } = await deno(new Project(await build('--standalone')));
  expect(failed).toBe(true);
  expect(output).toContain('precondition of half failed: n % 2 === 0');
  expect(output).toContain('contract: src/half.ts:4:');
  expect(output).toMatch(/blame: the caller, at .*src\/main\.ts:3:/);

  await build();
  expect((await deno(project)).output).toContain('contract: src/half.ts:4:');

  const production = await build('--standalone', '--env', 'production');
  expect(JSON.stringify(production)).not.toMatch(/contract|% 2/);
  expect(await deno(new Project(production))).toMatchObject({ failed: false, output: '1.5\n' });
});
