import { createHash } from 'node:crypto';
import { existsSync, realpathSync } from 'node:fs';
import { CompileError } from '../../diagnostics.ts';
import { relativePath } from '../../paths.ts';
import { extensionOf } from '../transform/parse.ts';
import { type Output, type Project, transform } from '../transform/transform.ts';

/** Bundlers add a query to a file's name (`a.ts?worker`), or name the language in it (`a.html?index=0.js`). */
export const MODULE_ID = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)(?:\?|#[\w-]*$|$)/i;
/** These ask for the file as data, which must stay as it was written. */
const AS_DATA = /[?&](?:raw|url)(?:&|$)/;

export interface Bundling extends Project {
  /** The bundler shows an error's `frame` by itself. */
  printsFrame?: boolean;
}

/** Expands the contracts of a module, given the id that a bundler has for it, and its language if that differs. */
export function transformModule(
  code: string,
  id: string,
  project: Bundling,
  language?: string,
): Output | undefined {
  const match = MODULE_ID.exec(id);
  if (!match || AS_DATA.test(id)) return undefined;
  const extension = language ?? extensionOf(match[0].replace(/[?#].*/, ''));
  const filename = fileOf(id);
  const source = { ...project, root: rootFor(filename, project.root), filename, extension };
  try {
    return transform(code, source);
  } catch (error) {
    throw error instanceof CompileError ? forBundler(error, source.filename, project) : error;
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

/** A `define` holds code, so the name is in quotes. */
export function definedEnv(define: Record<string, string> | undefined): string | undefined {
  return /^(['"`])(.+)\1$/.exec(define?.['process.env.NODE_ENV'] ?? '')?.[2];
}

/** For the key of a bundler's cache. */
export function fingerprint(settings: unknown): string {
  return createHash('sha256').update(JSON.stringify(settings)).digest('hex').slice(0, 8);
}
