// Runs the compiler's tests again, on Babel 8 and on the Node that it needs.
import { execFileSync } from 'node:child_process';
import path from 'node:path';

const TESTS = ['fixtures', 'options', 'source', 'violations', 'classes', 'scopes', 'docs'].map(
  (name) => `test/${name}.test.js`,
);
const run = (command, args, options) => execFileSync(command, args, { stdio: 'inherit', ...options });

run('npm', ['ci', '--ignore-scripts', '--loglevel=error'], { cwd: import.meta.dirname });
run('npx', ['--yes', 'node@24', 'node_modules/vitest/vitest.mjs', 'run', ...TESTS, 'test/properties'], {
  cwd: path.resolve(import.meta.dirname, '../..'),
  env: { ...process.env, BABEL_DIR: 'test/babel-8' },
});
