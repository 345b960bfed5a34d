import fs from 'node:fs';
import { Window } from 'happy-dom';
import { expect, test, vi } from 'vitest';
import { expectNoTrace } from '../hosts/support/app.js';
import { Project } from '../hosts/support/project.js';
import { install } from '../hosts/support/tarball.js';

const installed = (name) => install(new Project().copy(`examples/${name}`));

test.concurrent('examples/babel', { timeout: 900_000 }, async () => {
  const project = await installed('babel');

  await project.run('npm', ['run', 'build:dev']);
  const { stdout, stderr } = await project.attempt('npm', ['start', '4', '9']);
  expect(stdout).toContain('Reserved 4, 6 left');
  expect(stderr).toContain('precondition of Stock.reserve failed: quantity <= this.available');
  expect(stderr).toContain('blame: the caller, at src/main.ts:7:9');

  await project.run('npm', ['run', 'build']);
  // We are a development dependency, which production does without.
  fs.rmSync(project.path('node_modules'), { recursive: true });
  expect(await project.run('npm', ['start', '4', '9'])).toContain('Reserved 9, -3 left');
  expectNoTrace(project.read('dist/stock.js'));
});

/** Opens the built page, and presses "Remove a person" until nobody is left. */
async function removeEveryone(project) {
  const [script] = fs.readdirSync(project.path('dist/assets'));
  const code = project.read(`dist/assets/${script}`);
  const window = new Window({
    settings: { enableJavaScriptEvaluation: true, suppressInsecureJavaScriptEnvironmentWarning: true },
  });
  const { body } = window.document;
  body.innerHTML = '<div id="root"></div>';
  window.eval(code);

  const shares = () => [...body.querySelectorAll('li')].map((item) => item.textContent).join(' ');
  for (const expected of ['33.34 33.33 33.33', '50.00 50.00', '100.00']) {
    await vi.waitUntil(() => shares() === expected, 30_000);
    body.querySelectorAll('button')[1].click();
  }
  await vi.waitUntil(() => shares() === '', 30_000);
  const text = body.textContent;
  await window.happyDOM.close();
  return { code, text };
}

test.concurrent('examples/vite-react', { timeout: 900_000 }, async () => {
  const project = await installed('vite-react');

  await project.run('npm', ['run', 'build', '--', '--mode', 'development']);
  const development = await removeEveryone(project);
  expect(development.text).toContain('precondition of split failed: people >= 1\n  people = 0');
  expect(development.text).toContain('contract: src/split.ts:6:');

  await project.run('npm', ['run', 'build']);
  const production = await removeEveryone(project);
  expect(production.text).toBe('Split 100.00Add a personRemove a person');
  expectNoTrace(production.code);
  expect(production.code).not.toContain('people >= 1');
});
