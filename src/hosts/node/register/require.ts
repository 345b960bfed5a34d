/* In older releases of Node `require` has no hooks, only two methods, which every loader replaces. */

import Module from 'node:module';
import { pathToFileURL } from 'node:url';
import { compileAndLower, compileJavaScript, NEEDS_LOWERING } from './compile.ts';
import type { Peer } from './peer.ts';
import { aliasedFile, candidatesFor, resolveFirst } from './resolve.ts';

interface CommonJsLoader {
  _resolveFilename(
    specifier: string,
    parent?: { filename?: string | null } | null,
    ...rest: unknown[]
  ): string;
  prototype: {
    id: string;
    exports: object;
    _compile(code: string, filename: string, format?: string): unknown;
  };
}

/** Finds the specifiers in lowered code, where each `import` and `export … from` has a line of its own. */
const STATIC_IMPORT = /^(?:import|(?:import|export)\b.* from) (["'])(.+?)\1/gm;

export function hookRequire(importThread: Peer): void {
  const loader = Module as unknown as CommonJsLoader;
  const { _resolveFilename: resolve } = loader;
  const { _compile: run } = loader.prototype;

  loader._resolveFilename = function (specifier, parent, ...rest): string {
    const parentURL = parent?.filename ? pathToFileURL(parent.filename).href : undefined;
    return resolveFirst(candidatesFor(specifier, { parentURL, conditions: ['require'] }), (candidate) =>
      resolve.call(this, candidate, parent, ...rest),
    );
  };

  // Node reads a file with an extension that it does not know as JavaScript, so TypeScript arrives here too.
  loader.prototype._compile = function (code, filename, nodesFormat): unknown {
    if (!NEEDS_LOWERING.test(filename))
      return run.call(this, compileJavaScript(code, filename), filename, nodesFormat);
    const { source, format } = compileAndLower(code, filename);
    const isEntryPoint = this.id === '.';
    if (
      format === 'commonjs' ||
      isEntryPoint ||
      importThread.hasImported(filename) ||
      !needsHooks(source, filename)
    )
      return run.call(this, source, filename, format);

    // Node calls no hook for the imports of an ES module that `require` is the first to load.
    const result = run.call(this, compileAndLower(code, filename, 'commonjs').source, filename, 'commonjs');
    importThread.tell({ required: filename, exports: Object.keys(this.exports) });
    return result;
  };
}

/** Whether an ES module imports a file of the project, and not only packages. */
function needsHooks(source: string, filename: string): boolean {
  return [...source.matchAll(STATIC_IMPORT)].some(
    ([, , specifier = '']) => /^[./#]/.test(specifier) || aliasedFile(specifier, filename),
  );
}
