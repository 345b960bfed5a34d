// Reads files as tsc does, and replaces them so that no reader sees half of one.
import fs from 'node:fs';
import path from 'node:path';

/** Without its byte-order mark. Gives nothing for a file that is not there. */
export function readSource(file: string): string | undefined {
  const bytes = fs.existsSync(file) ? fs.readFileSync(file) : undefined;
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes?.toString('hex', 0, 2) ?? ''];
  return bytes && new TextDecoder(encoding).decode(bytes);
}

/** A file that a compiler wrote, to the byte. */
export function readOutput(file: string): string | undefined {
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined;
}

/** Leaves a file that already has this text alone, so that no watcher wakes. Tells whether it wrote. */
export function writeOutput(file: string, text: string): boolean {
  try {
    const isNew = readOutput(file) !== text;
    if (isNew) replace(file, text);
    return isNew;
  } catch (error) {
    // The system names the draft, which the user has never heard of.
    throw Object.assign(error as Error, { path: file, isWrite: true });
  }
}

function replace(file: string, text: string): void {
  const exists = fs.existsSync(file);
  const target = exists ? fs.realpathSync(file) : file;
  const draft = path.join(path.dirname(target), `.${path.basename(target)}.${process.pid}.tmp`);
  fs.mkdirSync(path.dirname(target), { recursive: true });
  try {
    fs.writeFileSync(draft, text);
    if (exists) fs.chmodSync(draft, fs.statSync(target).mode);
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

export function isDeclaration(file: string): boolean {
  return /\.d(\.[^./]+)?\.[cm]?ts$/i.test(file);
}
