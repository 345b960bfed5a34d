// Runs the type tests against the built declarations, on each TypeScript that the package supports.
// npx keeps these compilers out of node_modules, where one of them would take over `tsc`.
import { typeCheck } from './type-check.js';

for (const version of ['5.9', '6', '7']) {
  const compiler = ['npx', '--yes', `--package=typescript@${version}`, 'tsc'];
  const { passed, output } = await typeCheck('test/types', compiler);
  console.log(`TypeScript ${version}: ${passed ? 'passed' : `failed\n${output}`}`);
  if (!passed) process.exitCode = 1;
}
