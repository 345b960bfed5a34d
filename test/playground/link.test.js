import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeLink, encodeLink } from '../../playground/src/link.ts';
import { MAX_SOURCE_LENGTH } from '../../playground/src/work.ts';
import { VERSION_1 } from './frozen-link.js';

const linkTo = (data) => `#v1.${deflateSync(JSON.stringify(data)).toString('base64url')}`;
const DAMAGED = { problem: expect.stringContaining('damaged') };

test('a version-1 link opens for ever', async () => {
  expect(await decodeLink(VERSION_1.hash)).toEqual({ work: VERSION_1.work });
});

test('any text survives a link, in characters that no chat or mail program breaks', async () => {
  const text = fc.string({ unit: fc.integer({ min: 0, max: 0xffff }).map(String.fromCharCode) });
  await fc.assert(
    fc.asyncProperty(text, async (source) => {
      const work = { ...VERSION_1.work, source: source.replaceAll('\r', '') };
      const hash = await encodeLink(work);
      expect(hash).toMatch(/^#v1\.[\w-]+$/);
      expect(await decodeLink(hash)).toEqual({ work });
    }),
  );
});

test('the longest source that can be shared opens', async () => {
  const work = { ...VERSION_1.work, source: '\0'.repeat(MAX_SOURCE_LENGTH) };
  expect(await decodeLink(await encodeLink(work))).toEqual({ work });
});

test('a link made by hand needs only the source, with any line ends', async () => {
  expect(await decodeLink(linkTo({ source: 'a;\r\nb;\rc;' }))).toEqual({
    work: { source: 'a;\nb;\nc;', environment: 'development', options: {} },
  });
});

test('a link of a later version says so', async () => {
  expect(await decodeLink('#v2.abc')).toEqual({ problem: expect.stringContaining('newer') });
});

describe('a damaged link is refused', () => {
  const { hash } = VERSION_1;

  test('wherever it is cut', async () => {
    for (let length = 1; length < hash.length; length++) {
      expect(await decodeLink(hash.slice(0, length))).toEqual(DAMAGED);
    }
  });

  test('a changed character never opens other code', async () => {
    for (let at = 4; at < hash.length; at++) {
      const opened = await decodeLink(
        hash.slice(0, at) + (hash[at] === 'A' ? 'B' : 'A') + hash.slice(at + 1),
      );
      expect([DAMAGED, { work: VERSION_1.work }]).toContainEqual(opened);
    }
  });

  test.each([
    ['not an object', null],
    ['no source', { environment: 'production' }],
    ['a source that is not text', { source: 1 }],
    ['an unknown environment', { source: '', environment: 'staging' }],
    ['an option with no control', { source: '', options: { when: 'false' } }],
    ['an inherited name', { source: '', options: { constructor: {} } }],
    ['an unknown mode', { source: '', options: { mode: { pre: 'loud' } } }],
    ['more than can be shared', { source: 'x'.repeat(10_000_000) }],
  ])('with %s', async (_name, data) => {
    expect(await decodeLink(linkTo(data))).toEqual(DAMAGED);
  });
});
