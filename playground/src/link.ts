import { MAX_SOURCE_LENGTH, parseWork, type Work } from './work.ts';

// A link's hash is `#v1.` and then base64url(zlib(JSON)). Links are for ever: a change needs a new version.
const PREFIX = '#v1.';

// JSON spends at most six bytes on a character. The bound stops a short link from unpacking to gigabytes.
const MAX_UNPACKED_BYTES = MAX_SOURCE_LENGTH * 6 + 1000;

export type Opened = { work: Work } | { problem: string };

export async function encodeLink(work: Work): Promise<string> {
  const packed = new Blob([JSON.stringify(work)]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export async function decodeLink(hash: string): Promise<Opened> {
  if (/^#v([2-9]|[1-9]\d+)\./.test(hash)) {
    return { problem: 'This link was made by a newer playground than this one.' };
  }
  const data = hash.startsWith(PREFIX) && (await unpack(hash.slice(PREFIX.length)).catch(() => undefined));
  const work = parseWork(data);
  return work ? { work } : { problem: 'This link is damaged: perhaps only part of it was copied.' };
}

async function unpack(text: string): Promise<unknown> {
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      size += chunk.length;
      if (size > MAX_UNPACKED_BYTES) throw new RangeError('The link unpacks to too much.');
      controller.enqueue(chunk);
    },
  });
  const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]).stream();
  return new Response(packed.pipeThrough(new DecompressionStream('deflate')).pipeThrough(bounded)).json();
}
