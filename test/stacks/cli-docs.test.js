import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { Project } from '../hosts/support/project.js';
import { install } from '../hosts/support/tarball.js';

const page = fs.readFileSync(new URL('../../docs/cli.md', import.meta.url), 'utf8');
const files = [...page.matchAll(/^```\w+ file=(\S+)\n(.*?)^```/gms)].map(([, file, code]) => [file, code]);
const transcripts = [...page.matchAll(/^(`{3,})console\n(.*?)^\1$/gms)]
  .flatMap(([, , text]) => text.split(/^\$ /m).slice(1))
  .map((text) => text.split(/(?<=^.*)\n/));

let project;
const run = (line) => project.attempt('sh', ['-c', line], { npm_config_yes: 'false' });

beforeAll(async () => {
  project = await install(new Project(Object.fromEntries(files)));
});

test('the page shows every command', () => {
  expect(new Set(transcripts.map(([line]) => line.split(' ')[2]))).toEqual(
    new Set(['check', 'expand', 'spec']),
  );
});

test.each(transcripts)('from the packed package, `%s` prints what the page shows', async (line, expected) => {
  expect(await run(line)).toMatchObject({ stdout: expected, stderr: '', failed: line.includes('draft') });
});

test("the page's tree is the real one", async () => {
  const { files } = JSON.parse((await run('npx contract-macro spec src --format json')).stdout);
  expect(files[0].contracts[0].clauses[1].conditions[0].tree).toEqual(
    JSON.parse(/^```json\n(.*?)^```/ms.exec(page)[1]),
  );
});
