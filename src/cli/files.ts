// Turns the files, folders and globs of a command line into a list of files.
import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { MODULE_ID } from '../hosts/bundlers/module.ts';
import { extensionOf } from '../hosts/transform/parse.ts';
import { isDeclaration } from '../hosts/typescript/disk.ts';
import { FileError, type Problem, problemOf } from './problems.ts';

/** The files that a command takes. */
export interface Kind {
  name: string;
  includes(file: string): boolean;
  /** It also takes these, where they are named one by one. */
  tolerates?(file: string): boolean;
}

const SOURCES: Kind = {
  name: 'JavaScript, TypeScript, Vue, Svelte or Astro',
  includes: (file) => MODULE_ID.test(`.${extensionOf(file)}`) && !isDeclaration(file),
  tolerates: isDeclaration,
};

export interface Found {
  /** Relative to the current folder, with forward slashes, sorted, and each once. */
  files: string[];
  problems: Problem[];
}

/** The files that the arguments name. An argument that leads to none is a problem. */
export function findFiles(args: string[], ignored: string[], kind = SOURCES): Found {
  const problems: Problem[] = [];
  const ignores = ignored.map(ignoring);
  const isIgnored = (file: string): boolean => ignores.some((test) => test(file));

  function walk(folder: string, depth = Infinity): string[] {
    try {
      return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
        const file = path.posix.join(folder, entry.name);
        if (isIgnored(file)) return [];
        if (entry.isDirectory()) return depth > 1 && !isSkipped(entry.name) ? walk(file, depth - 1) : [];
        if (!kind.includes(file)) return [];
        return entry.isFile() || (entry.isSymbolicLink() && !leadsToNoFile(file)) ? file : [];
      });
    } catch (error) {
      problems.push(problemOf(error, folder));
      return [];
    }
  }

  function search(glob: string): string[] {
    const { base, rest } = splitGlob(glob);
    const matches = picomatch(literalParentheses(rest));
    // A glob that ends in an extension is taken to name files, so the folders below its depth need no visit.
    const depth =
      !rest.includes('**') && /\.(\w+|\{[\w,]+\})$/.test(rest) ? rest.split('/').length : Infinity;
    return walk(base, depth).filter((file) =>
      withFolders(path.posix.relative(base, file)).some((part) => matches(part)),
    );
  }

  function filesOf(arg: string): string[] {
    // A name that exists is never a glob: frameworks name their routes `[id].tsx`.
    const isGlob = !fs.existsSync(arg) && /[*?[{]|[!+@]\(/.test(arg);
    if (!isGlob && !fs.statSync(arg).isDirectory()) {
      if (!kind.includes(arg) && !kind.tolerates?.(arg))
        throw new FileError(`Not a ${kind.name} file, by its extension.`);
      return [relative(arg)].filter((file) => !isIgnored(file));
    }
    const known = problems.length;
    const files = isGlob ? search(arg) : walk(relative(arg));
    if (!files.length && problems.length === known)
      throw new FileError(
        `No ${kind.name} file ${isGlob ? 'matches this glob' : 'is in this folder'}${ignored.length ? ', but for those ignored' : ''}.`,
      );
    return files;
  }

  const files = [...new Set(args)].flatMap((arg) => {
    try {
      return filesOf(arg.replaceAll(path.sep, '/'));
    } catch (error) {
      problems.push(problemOf(error, arg));
      return [];
    }
  });
  return { files: [...new Set(files)].sort(), problems };
}

/** A broken link is kept, to be reported when it is read. */
function leadsToNoFile(link: string): boolean {
  return fs.existsSync(link) && !fs.statSync(link).isFile();
}

function isSkipped(folder: string): boolean {
  return folder === 'node_modules' || folder.startsWith('.');
}

export function relative(file: string): string {
  return path.relative('.', file).replaceAll(path.sep, '/') || '.';
}

/** The folders at the start of a glob that exist as they are written, and the pattern after them. */
function splitGlob(glob: string): { base: string; rest: string } {
  const parts = glob.replace(/\/+$/, '').split('/');
  const folder = (count: number): string => (count ? parts.slice(0, count).join('/') + '/' : '.');
  let count = 0;
  while (count < parts.length - 1 && fs.existsSync(folder(count + 1))) count++;
  return { base: relative(folder(count)), rest: parts.slice(count).join('/') };
}

/** To picomatch, as to no shell, `(shop)` is a group. */
function literalParentheses(glob: string): string {
  return glob.replace(/(?<![?*+@!\\])\(([^()]*)\)/g, '\\($1\\)');
}

/** `a`, `a/b` and `a/b/c.ts` for `a/b/c.ts`: a glob that matches a folder takes all that is in it. */
function withFolders(file: string): string[] {
  return file.split('/').map((_, index, parts) => parts.slice(0, index + 1).join('/'));
}

/** As in .gitignore, a glob with no slash matches a name at any depth. */
function ignoring(written: string): (file: string) => boolean {
  const glob = written.replaceAll(path.sep, '/').replace(/(?<=.)\/+$/, '');
  const isPath = glob.includes('/');
  const pattern = isPath ? relative(glob) : glob;
  const matches = picomatch(
    fs.existsSync(pattern) ? pattern.replace(/[^\w/.]/g, '\\$&') : literalParentheses(pattern),
    { dot: true },
  );
  return (file) => (isPath ? withFolders(file) : file.split('/')).some((part) => matches(part));
}
