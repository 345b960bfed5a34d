import { describe, test } from 'vitest';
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
