import { describe } from 'vitest';
import { nodeVersion } from '../hosts/support/project.js';
import { testRegister } from '../hosts/support/register.js';
import { installedProject } from '../hosts/support/tarball.js';

// `register` uses one kind of hooks on Node 20, which `npm test` covers, and another on Node 24.
describe.concurrent('on Node 24', () => {
  testRegister(async (files) => ({ project: await installedProject(files), node: await nodeVersion('24') }));
});
