import { expect, test } from 'vitest';
import { cli, GOOD, IMPORT } from './command.js';

const CODE = `${IMPORT.trim()} assert(Date.now() > 0);
/** Café,
 * 😀 */
export function größe(list) {
  contract({ pre: () => assert(list.sort() &&
    list[0] !== \`é
😀\`, '大') });
}
`;
const files = (save) => ({
  'a.js': save(CODE),
  'b.js': save(CODE.replace('Date.now() > 0', 'a++')),
  'c.vue': save(`<template>é</template>\n<script>\n${CODE}</script>\n`),
  'd.js': save('let é = ;\n'),
  'options.json': save('{\n"mode": "observe"\n}\n'),
});
const utf16 = (text) => Buffer.from(text, 'utf16le');
const crlf = (text) => text.replaceAll('\n', '\r\n');

test.each(['check', 'expand', 'spec', 'spec --format=json'])(
  '%s gives one result however a file is saved',
  async (command) => {
    const run = (save) => cli(files(save), [...command.split(' '), '.', '--options', 'options.json']);
    const plain = await run((text) => text);
    expect(plain.stdout).toContain('größe');
    expect(plain.stdout + plain.stderr).toContain('d.js:1:9: error');
    expect(await run((text) => '\uFEFF' + text)).toEqual(plain);
    expect(await run(crlf)).toEqual(plain);
    expect(await run((text) => utf16('\uFEFF' + crlf(text)))).toEqual(plain);
    expect(await run((text) => utf16('\uFEFF' + text).swap16())).toEqual(plain);
  },
);

test.each([
  ['Windows-1252', Buffer.from(`${GOOD}// café\n`, 'latin1'), 'Line 6 is not UTF-8'],
  ['UTF-16 LE with no mark', utf16(GOOD), 'no byte-order mark'],
  ['UTF-16 BE with no mark', utf16(GOOD).swap16(), 'no byte-order mark'],
  ['UTF-16 cut short', utf16('\uFEFF' + GOOD).subarray(0, -1), 'cut short'],
  ['UTF-32 LE', Buffer.from('fffe000061000000', 'hex'), 'is UTF-32'],
  ['UTF-32 BE', Buffer.from('0000feff00000061', 'hex'), 'is UTF-32'],
])('%s is refused, with the fix', async (_, bytes, reason) => {
  const { status, stdout, stderr } = await cli({ 'a.js': bytes, 'b.js': GOOD }, ['expand', '.']);
  expect(status).toBe(1);
  expect(stderr).toMatch(new RegExp(`^a.js: error: .*${reason}.* Save it as UTF-8.\n$`));
  expect(stdout).toMatch(/^\/\/ b.js\n/);
});

test('an empty file is clean', async () => {
  expect((await cli({ 'a.js': '', 'b.ts': '\uFEFF', 'c.vue': '' }, ['check', '.'])).stdout).toBe(
    '3 files: 0 errors, 0 warnings.\n',
  );
});
