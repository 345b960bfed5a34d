/* What the bundler plugins share: from a bundler's id for a module to the transform, and back to its errors. */

import { existsSync, realpathSync } from 'node:fs';
import { CompileError } from '../../diagnostics.ts';
import { DEPENDENCY, relativePath } from '../../paths.ts';
import { extensionOf } from '../transform/parse.ts';
import { IMPORTS_MACRO } from '../transform/project.ts';
import { type Output, type Source, transform } from '../transform/transform.ts';

/** Bundlers add a query to a file's name (`a.ts?worker`), or name the language in it (`a.html?index=0.js`). */
export const MODULE_ID = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro)(?:\?|#[\w-]*$|$)/i;
/** These ask for the file as data, which must stay as it was written. */
const AS_DATA = /[?&](?:raw|url)(?:&|$)/;
/** A `<script>` that Astro has taken out of its component. */
const ASTRO_SCRIPT = /\.astro\?astro&type=script/;

export interface Bundling extends Omit<Source, 'filename' | 'extension'> {
  /** The bundler shows an error's `frame` by itself. */
  printsFrame?: boolean;
}

/** Expands the contracts of a module, given the id that a bundler has for it, and its language if that differs. */
export function transformModule(
  code: string,
  id: string,
  project: Bundling,
  language = ASTRO_SCRIPT.test(id) ? 'ts' : undefined,
): Output | undefined {
  const match = MODULE_ID.exec(id);
  if (!match || AS_DATA.test(id) || !IMPORTS_MACRO.test(code)) return undefined;
  const extension = language ?? extensionOf(match[0].replace(/[?#].*/, ''));
  const filename = fileOf(id);
  try {
    const output = transform(code, {
      filename,
      extension,
      ...project,
      root: rootFor(filename, project.root),
    });
    // The user cannot mend another's package.
    return output && DEPENDENCY.test(filename) ? { ...output, warnings: [] } : output;
  } catch (error) {
    throw error instanceof CompileError ? forBundler(error, filename, project) : error;
  }
}

/** Bundlers follow the symbolic links in a file's path, but not those in the root that they were given. */
function rootFor(filename: string, root: string): string {
  return relativePath(root, filename).startsWith('../') && existsSync(root) ? realpathSync(root) : root;
}

function forBundler(error: CompileError, filename: string, { printsFrame }: Bundling): CompileError {
  // Bundlers open the file that `loc` names, from a folder that need not be the root.
  error.loc.file = filename;
  if (printsFrame) error.message = error.message.replace(`\n\n${error.frame}\n`, '');
  error.stack = `${error.name}: ${error.message}`;
  return error;
}

/** Drops the marks of a virtual module and of a long Windows path, and the query or fragment. */
export function fileOf(id: string): string {
  return id.replace(/^(?:\0|[\\/]{2}\?[\\/])/, '').replace(/(\.\w+)(?:\?.*|#[\w-]*)$/s, '$1');
}
