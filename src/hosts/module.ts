import { CompileError } from '../diagnostics.ts';
import { transformComponent } from './component.ts';
import { extensionOf } from './parse.ts';
import { type Output, type Project, transform } from './transform.ts';

/** Bundlers add a query to a file's name (`a.ts?worker`), or name the language in it (`a.html?index=0.js`). */
export const MODULE_ID = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)(?:\?|$)/i;
/** These ask for the file as data, which must stay as it was written. */
const AS_DATA = /[?&](?:raw|url)(?:&|$)/;

export interface Bundling extends Project {
  /** The bundler shows an error's `frame` by itself. */
  printsFrame?: boolean;
}

/** Expands the contracts of a module, given the id that a bundler has for it. */
export function transformModule(code: string, id: string, project: Bundling): Output | undefined {
  const match = MODULE_ID.exec(id);
  if (!match || AS_DATA.test(id)) return undefined;
  const extension = extensionOf(match[0].replace('?', ''));
  const source = { ...project, filename: fileOf(id), extension };
  try {
    return (extension === 'vue' || extension === 'svelte' ? transformComponent : transform)(code, source);
  } catch (error) {
    throw error instanceof CompileError ? forBundler(error, source.filename, project) : error;
  }
}

function forBundler(error: CompileError, filename: string, { printsFrame }: Bundling): CompileError {
  // Bundlers open the file that `loc` names, from a folder that need not be the root.
  error.loc.file = filename;
  // Babel has put the file's name before a message that already gives it.
  error.message = error.message.slice(error.message.indexOf(error.reason));
  if (printsFrame) error.message = error.message.replace(`\n\n${error.frame}\n`, '');
  error.stack = `${error.name}: ${error.message}`;
  return error;
}

/** Drops the marks of a virtual module and of a long Windows path, and the query. */
export function fileOf(id: string): string {
  return id.replace(/^(?:\0|[\\/]{2}\?[\\/])/, '').replace(/(\.\w+)\?.*$/s, '$1');
}
