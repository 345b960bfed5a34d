import { describe } from 'vitest';
import { projectWithTools } from './support/project.js';
import { testRegister } from './support/register.js';

describe.concurrent('on this Node', () => {
  testRegister((files) => ({ project: projectWithTools(files), node: 'node' }));
});
