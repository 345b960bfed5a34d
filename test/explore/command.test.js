// One run of the real command. What needs many processes or other versions of tools is in test/stacks/explore.test.js.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { cli, spawned } from '../cli/command.js';
import { projectWithTools } from '../hosts/support/project.js';

const frozen = (name) => fs.readFileSync(new URL(`version-1/${name}`, import.meta.url), 'utf8');

/** How many inputs fit in the time depends on the machine, and a message's details are for people. */
function withoutCounts({ targets, ...rest }) {
  const kinds = ({ accepted, discarded, thrown, failure, ...fields }) => ({
    ...fields,
    failure: failure && { ...failure, message: failure.message.split('\n')[0] },
    counts: [typeof accepted, typeof discarded, Object.keys(thrown)],
  });
  return { ...rest, targets: targets.map(kinds) };
}

test('version 1 of the JSON stays as it was, and a saved test is never overwritten', async () => {
  const source = '\uFEFF' + frozen('sample.txt').replace(/\r?\n/g, '\r\n');
  const project = projectWithTools({ 'my src/price.ts': source });
  const flags = ['--seed', '1', '--time', '0.3', '--jobs', '1', '--save'];
  const first = spawned(project, ['test', 'my src', '--format', 'json', ...flags]);
  expect(first.status).toBe(1);
  expect(withoutCounts(JSON.parse(first.stdout))).toMatchObject(
    withoutCounts(JSON.parse(frozen('report.json'))),
  );

  const [saved] = /my src\/price\.clamp-\w+\.test\.ts/.exec(first.stderr);
  expect(first.stderr).toContain('Not saved: my src/price.ts does not export initial.');
  const run = () => project.attempt('node', ['--import', 'contract.macro/register', saved]);
  expect(await run()).toMatchObject({
    failed: true,
    output: expect.stringContaining('postcondition of clamp failed'),
  });

  project.write({ [saved]: '// mine' });
  const second = spawned(project, ['test', 'my src', '--filter', 'clamp', ...flags]);
  expect(second.stdout).toMatch(
    /^✗ clamp\(1, 0, 0\) {3}my src\/price.ts:3\n {2}postcondition of clamp failed: /,
  );
  expect(second.stdout).toContain(`1 target: 1 failed. Repeat with --seed 1.\nKept ${saved}`);
  expect(project.read(saved)).toBe('// mine');
});

test.each([
  [['--time', '0'], '`--time` takes a number of seconds above 0, not `0`'],
  [['--seed', 'x'], '`--seed` takes a whole number, not `x`'],
])('%j is refused', async (flags, message) => {
  expect(await cli({}, ['test', '.', ...flags])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
