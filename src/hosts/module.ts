import { CompileError } from '../diagnostics.ts';
import { transformComponent } from './component.ts';
import { extensionOf } from './parse.ts';
import { type Output, type Project, transform } from './transform.ts';

/** Bundlers add a query to a file's name (`a.ts?worker`), or name the language in it (`a.html?index=0.js`). */
export const MODULE_ID = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)(?:\?|$)/i;
/** These ask for the file as data, which must stay as it was written. */
const AS_DATA = /[?&](?:raw|url)(?:&|$)/;

/** Expands the contracts of a module, given the id that a bundler has for it. */
export function transformModule(code: string, id: string, project: Project): Output | undefined {
  const match = MODULE_ID.exec(id);
  if (!match || AS_DATA.test(id)) return undefined;
  const extension = extensionOf(match[0].replace('?', ''));
  const source = { ...project, filename: fileOf(id), extension };
  try {
    return (extension === 'vue' || extension === 'svelte' ? transformComponent : transform)(code, source);
  } catch (error) {
    // Bundlers open the file that `loc` names, from a folder that need not be the root.
    if (error instanceof CompileError) error.loc.file = source.filename;
    throw error;
  }
}

/** Drops the marks of a virtual module and of a long Windows path, and the query. */
export function fileOf(id: string): string {
  return id.replace(/^(?:\0|[\\/]{2}\?[\\/])/, '').replace(/(\.\w+)\?.*$/s, '$1');
}
