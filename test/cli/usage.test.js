import { expect, test } from 'vitest';
import { cli, GOOD, manifest, output, spawned } from './command.js';

const files = { 'a.js': GOOD, 'broken.json': '{ mode: off }' };

test.each([['--help'], ['-h'], ['help']])('%s lists the commands', async (word) => {
  expect(await output({}, [word])).toMatch(/^Usage: .*\n {2}expand .*\n {2}check .*\n {2}spec /s);
});

test.each([
  ['expand', []],
  ['check', ['--strict']],
  ['spec', ['--format']],
])('%s has its own help', async (command, own) => {
  const help = await output({}, [command, '--help']);
  expect(help).toContain(`Usage: contract-macro ${command} `);
  expect(help.match(/(?<=^ {2})--\w+/gm)).toEqual([
    ...own,
    '--env',
    '--options',
    '--ignore',
    '--help',
    '--version',
  ]);
  expect(await output({}, ['help', command])).toBe(help);
});

test.each([['--version'], ['-v']])("%s prints the package's version", (flag) => {
  expect(spawned({}, [flag])).toEqual({ status: 0, stdout: `${manifest.version}\n`, stderr: '' });
});

test.each([
  ['', 'Usage: contract-macro'],
  ['chekc a.js', 'unknown command `chekc`. Did you mean `check`?'],
  ['constructor a.js', 'unknown command `constructor`'],
  ['expnad --help', 'Did you mean `expand`?'],
  ['--env production', 'name a command'],
  ['check', 'name a file, a folder or a glob'],
  ['check a.js --strcit', 'unknown flag `--strcit`. Did you mean `--strict`?'],
  ['--evn production expand a.js', 'unknown flag `--evn`. Did you mean `--env`?'],
  ['expand a.js -env production', 'unknown flag `-env`. Did you mean `--env`?'],
  ['spec a.js -f json', 'unknown flag `-f`. Did you mean `--format`?'],
  ['spec a.js --json', 'unknown flag `--json`. Did you mean `--format json`?'],
  ['expand a.js --mode off', 'Did you mean `--options`?'],
  ['expand a.js --format json', '`--format` is a flag of `spec`, not of `expand`'],
  ['expand a.js --env', '`--env` needs a value'],
  ['expand a.js --env=', '`--env` needs a value'],
  ['check a.js --env --strict', '`--env` needs a value'],
  ['check a.js --strict=false', '`--strict` takes no value'],
  ['expand a.js --env a --env b', '`--env` is given twice'],
  ['spec a.js --format md', 'unknown format `md`. Did you mean `markdown`?'],
  ['expand a.js --options {mode:off}', 'Not JSON'],
  ['expand a.js --options broken.json', '`--options broken.json`: Not JSON'],
  ['expand a.js --options none.json', '`--options none.json`: No such file'],
  ['build --wacth', 'unknown flag `--wacth`. Did you mean `--watch`?'],
  ['build --mode off', 'Did you mean `--options`?'],
  ['build -p', '`--project` needs a value'],
  ['build', 'Run `npm install --save-dev typescript`'],
  ['declarations', 'found no declaration files'],
  ['declarations -p none', '`--project none`: No such file'],
  ['expand a.js --options []', 'the options must be an object'],
  ['check a.js --options {"mdoe":"off"}', 'unknown option `mdoe`. Did you mean `mode`?'],
  ['expand a.js --options {"when":"a;b("}', '`when` must be one JavaScript expression'],
])('`%s` is wrong usage', async (line, message) => {
  const result = await cli(files, line.split(' ').filter(Boolean));
  expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('flags go anywhere, and `--` ends them', async () => {
  expect(await output({ '-a.js': GOOD }, ['--env=test', 'check', '--', '-a.js'])).toBe(
    '1 file: 0 errors, 0 warnings.\n',
  );
});
