import { isUtf8 } from 'node:buffer';
import { FileError } from './problems.ts';

const FIX = 'Save it as UTF-8.';

/** The text of a file, with no byte-order mark and with `\n` for every line break. It guesses no code page. */
export function decode(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') throw new FileError(`The file is UTF-32. ${FIX}`);
  const text = /^(fffe|feff)/.test(start) ? decodeUtf16(bytes) : decodeUtf8(bytes);
  return text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
}

function decodeUtf16(bytes: Buffer): string {
  try {
    return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-16be', { fatal: true }).decode(bytes);
  } catch {
    throw new FileError(`The file starts as UTF-16, but is cut short or damaged. ${FIX}`);
  }
}

function decodeUtf8(bytes: Buffer): string {
  if (bytes.subarray(0, 4).includes(0))
    throw new FileError(`The file is binary, or UTF-16 or UTF-32 with no byte-order mark. ${FIX}`);
  if (isUtf8(bytes)) return bytes.toString();
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
  throw new FileError(
    `Line ${line} is not UTF-8: the file may be in a legacy encoding, such as Windows-1252. ${FIX}`,
  );
}
