import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { instrument, summarise } from './instrument.js';
import { filesIn, installed, runCounting, workspace } from './workspace.js';

/* The TypeScript compiler, with contracts all through it, must compile zod 3 exactly as it does without them. */

const project = path.join(workspace, 'tsc-project');

const COMPILER_OPTIONS = {
  strict: true,
  // Old enough for the transforms of async functions, classes and modules to run.
  target: 'es2016',
  module: 'commonjs',
  lib: ['es2022', 'dom'],
  types: [],
  skipLibCheck: true,
  declaration: true,
  sourceMap: true,
};

/** So that there are diagnostics to compare too. */
const MISTAKES = `import * as z from './index.js';
const User = z.object({ name: z.string(), tags: z.array(z.enum(['a', 'b'])).optional() });
export const user: z.infer<typeof User> = { name: 1, tags: ['c'] };
export const misspelt = User.pick({ nmae: true }).prase(user);
`;

async function compileProject(form) {
  const folder = path.join(workspace, `tsc-${form}`);
  const [compiler, output] = [path.join(folder, 'lib/_tsc.js'), path.join(folder, 'output')];
  fs.cpSync(path.join(installed('typescript'), 'lib'), path.dirname(compiler), { recursive: true });
  const placed = form !== 'plain' && instrument([compiler], form);
  const args = ['--require', path.join(import.meta.dirname, 'counters.cjs'), compiler, '--outDir', output];
  const run = await runCounting(`tsc-${form}`, args, project);
  assert.equal(run.stderr, '');
  return {
    ...run,
    form,
    placed,
    files: new Map(filesIn(output).map((name) => [name, fs.readFileSync(path.join(output, name))])),
  };
}

export async function checkTypeScript(forms) {
  fs.cpSync(path.join(installed('zod'), 'src/v3'), project, { recursive: true });
  fs.writeFileSync(path.join(project, 'mistakes.ts'), MISTAKES);
  const tsconfig = { compilerOptions: COMPILER_OPTIONS, exclude: ['**/tests', '**/benchmarks'] };
  fs.writeFileSync(path.join(project, 'tsconfig.json'), JSON.stringify(tsconfig));

  // Each compiler runs while the next is being built.
  const [expected, ...runs] = await Promise.all(['plain', ...forms].map(compileProject));
  const diagnostics = expected.stdout.match(/error TS\d+/g)?.length;
  assert.ok(expected.files.size > 0 && diagnostics > 0, 'the plain compiler gave nothing to compare with');

  for (const { form, status, stdout, files, placed, counts } of runs) {
    assert.deepEqual({ status, stdout }, { status: expected.status, stdout: expected.stdout });
    assert.deepEqual([...files.keys()], [...expected.files.keys()]);
    for (const [name, bytes] of files)
      assert.ok(bytes.equals(expected.files.get(name)), `${name} differs in the ${form} form`);
    summarise(
      `TypeScript, ${form} form`,
      placed,
      counts,
      `${files.size} files and ${diagnostics} diagnostics are identical`,
    );
  }
}
