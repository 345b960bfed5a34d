import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../support/babel.js';
import { instrument, summarise } from './instrument.js';
import { filesIn, installed, runCounting, workspace } from './workspace.js';

/* Each of zod's own tests that passes must still pass with contracts all through zod. */

export const isLibraryCode = (name) => name.endsWith('.ts') && !/\b(tests|benchmarks)\b/.test(name);

async function runTests(form) {
  const folder = path.join(workspace, `zod-${form}`);
  fs.cpSync(installed('zod'), folder, { recursive: true });
  // Or Vite would go by this project's.
  fs.writeFileSync(path.join(folder, 'tsconfig.json'), '{ "compilerOptions": { "target": "es2020" } }');
  const sources = filesIn(path.join(folder, 'src')).filter(isLibraryCode);
  const placed =
    form !== 'plain' &&
    instrument(
      sources.map((name) => path.join(folder, 'src', name)),
      form,
    );

  const report = path.join(folder, 'report.json');
  const vitest = path.join(packageRoot, 'node_modules/vitest/vitest.mjs');
  const config = path.join(import.meta.dirname, 'zod.config.js');
  const args = [vitest, 'run', '--config', config, '--reporter=json', `--outputFile=${report}`];
  const { counts, stderr } = await runCounting(`zod-${form}`, args, folder);
  assert.ok(fs.existsSync(report), stderr);

  const tests = new Map();
  for (const { name, assertionResults } of JSON.parse(fs.readFileSync(report, 'utf8')).testResults)
    assertionResults.forEach((test, index) =>
      tests.set(`${path.relative(folder, name)} #${index} ${test.fullName}`, test),
    );
  return { form, tests, placed, counts };
}

export async function checkZod(forms) {
  const [plain, ...runs] = await Promise.all(['plain', ...forms].map(runTests));
  const passing = [...plain.tests].flatMap(([name, { status }]) => (status === 'passed' ? name : []));
  assert.ok(
    passing.length > plain.tests.size * 0.95,
    `only ${passing.length} of zod's tests pass without contracts`,
  );

  for (const { form, tests, placed, counts } of runs) {
    const broken = passing.filter((name) => tests.get(name)?.status !== 'passed');
    const reasons = broken.map(
      (name) => `${name}\n  ${tests.get(name)?.failureMessages[0] ?? 'did not run'}`,
    );
    assert.ok(
      !broken.length,
      `${broken.length} of zod's tests fail in the ${form} form:\n${reasons.join('\n')}`,
    );
    summarise(
      `zod, ${form} form`,
      placed,
      counts,
      `all ${passing.length} tests that pass without contracts pass, of ${plain.tests.size}`,
    );
  }
}
