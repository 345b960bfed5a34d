/* Where the built package stands, and what tells one build of it from another. */

import { hash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);
const manifest = require.resolve('contract.macro/package.json');

/** The path of a file in dist/, whichever chunk this module has been built into. */
export function inDist(name: string): string {
  return join(dirname(manifest), 'dist', name);
}

export const DIGEST_LENGTH = 64;

export function digest(text: string): string {
  return hash('sha256', text, 'hex');
}

/** The libraries that have a say in what we emit. */
const LIBRARIES = ['@babel/parser', '@babel/generator', '@swc/wasm'];

let identity: string | undefined;

/** For the keys of caches. Our version would not do: every install from git has the same one. */
export function compilerIdentity(): string {
  return (identity ??= digest([...ownCode(), ...LIBRARIES.map(versionOf)].join('\0')));
}

function ownCode(): string[] {
  return readdirSync(inDist('.'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.cjs'))
    .sort()
    .map((name) => readFileSync(inDist(name), 'latin1'));
}

function versionOf(library: string): string {
  return (require(`${library}/package.json`) as { version: string }).version;
}
