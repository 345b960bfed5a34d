import path from 'node:path';
import { describe, expect, test } from 'vitest';
import * as likeTsx from '../hosts/support/like-tsx.js';
import { bin, nodeVersion, Project } from '../hosts/support/project.js';
import { testRegister } from '../hosts/support/register.js';
import { installedProject } from '../hosts/support/tarball.js';

// `register` uses one kind of hooks on Node 20, which `npm test` covers, and another on Node 24.
describe.concurrent('on Node 24', () => {
  testRegister(async (files) => ({ project: await installedProject(files), node: await nodeVersion('24') }));
});

test.each(likeTsx.programs)('tsx prints what we expect of register for %s', async (file, expected) => {
  const project = new Project(likeTsx.files);
  const tsconfig = path.join(file.split('/')[0], 'tsconfig.json');
  const flags = tsconfig in likeTsx.files ? ['--tsconfig', tsconfig] : [];
  expect((await project.attempt('node', [bin('tsx'), ...flags, file])).output).toBe(expected);
});
