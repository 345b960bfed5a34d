/* Whether the imports of an ES module lead to a file that Node could not load without our hooks. */

import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { IMPORTS_MACRO } from '../../transform/project.ts';
import { NEEDS_LOWERING } from './compile.ts';
import { aliasOf, existingFile, RELATIVE } from './resolve.ts';

const STATIC_IMPORT =
  /(?:^|;)\s*(?:import\s*|(?:import|export)\b[^;'"`()]*\bfrom\s*)(["'])(.+?)\1(?!\s*with\b)/gm;

/** Follows the files of the project, and not packages. It reads them as text, as most never need a parser. */
export function needsHooks(code: string, filename: string, seen = new Set<string>()): boolean {
  return [...code.matchAll(STATIC_IMPORT)].some(([, , specifier = '']) => {
    if (!RELATIVE.test(specifier)) return specifier.startsWith('#') || aliasOf(specifier, filename);
    const written = resolve(dirname(filename), specifier);
    const file = existingFile(written);
    if (!file || seen.has(file)) return false;
    if (file !== written || NEEDS_LOWERING.test(file) || file.endsWith('.json')) return true;
    const imported = readFileSync(file, 'utf8');
    return IMPORTS_MACRO.test(imported) || needsHooks(imported, file, seen.add(file));
  });
}
