import { describe, expect, test } from 'vitest';
import { expectChecked, typedApp, untyped } from './support/app.js';
import { projectWithTools } from './support/project.js';
import { testRegister } from './support/register.js';

describe.concurrent('on this Node', () => {
  testRegister((files) => ({ project: projectWithTools(files), node: 'node' }));
});

test('it can be preloaded with --require', async () => {
  const args = ['--require', 'contract.macro/register', 'src/main.ts'];
  expectChecked(untyped(await projectWithTools(typedApp).run('node', args)));
});

test('a function that CommonJS TypeScript exports can be stubbed, and a variable stays live', async () => {
  const project = projectWithTools({
    'package.json': '{ "type": "commonjs" }',
    'clock.ts':
      'export let ticks = 0;\nexport function tick() { return ++ticks; }\nconst one = () => 1;\nexport { one as now };',
    'user.ts': "import { now } from './clock';\nexport default () => now();",
    'main.ts': `const clock = require('./clock');
      clock.now = () => 42;
      clock.tick();
      console.log(require('./user').default(), clock.ticks);`,
  });
  expect(await project.run('node', ['--import', 'contract.macro/register', 'main.ts'])).toBe('42 1');
});
