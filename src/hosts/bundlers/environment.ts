/* Reads the environment from a build's own settings, so that checks are off exactly where the rest of it is production. */

import { createHash } from 'node:crypto';

/** From the narrowest, which wins. */
const DEFINED_AS = {
  'process.env.NODE_ENV': /^\s*(['"`])(.+)\1\s*$/,
  'process.env': /\bNODE_ENV['"]?\s*:\s*(['"`])(.+?)\1/,
  process: /\bNODE_ENV['"]?\s*:\s*(['"`])(.+?)\1/,
};

/** The `NODE_ENV` of a `define`, whose values are code, or in webpack also objects that hold code. */
export function definedEnv(define: Record<string, unknown> | undefined): string | undefined {
  for (const [key, pattern] of Object.entries(DEFINED_AS)) {
    const name = pattern.exec(codeOf(define?.[key]))?.[2];
    if (name) return name;
  }
  return undefined;
}

function codeOf(value: unknown): string {
  if (typeof value !== 'object' || !value) return typeof value === 'string' ? value : '';
  return Object.entries(value)
    .map(([key, item]) => `${key}: ${codeOf(item)}`)
    .join();
}

/** For the key of a bundler's cache, which knows nothing of a plugin's options or of the environment. */
export function fingerprint(settings: unknown): string {
  return createHash('sha256').update(JSON.stringify(settings)).digest('hex').slice(0, 8);
}
