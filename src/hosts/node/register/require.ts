/* In older releases of Node `require` has no hooks, only two methods, which every loader replaces. */

import Module from 'node:module';
import { pathToFileURL } from 'node:url';
import { compileAndLower, compileJavaScript, NEEDS_LOWERING } from './compile.ts';
import type { Peer } from './peer.ts';
import { needsHooks } from './reach.ts';
import { candidatesFor, resolveFirst } from './resolve.ts';
import { IN_PACKAGE } from './surroundings.ts';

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
    const { source, format } = NEEDS_LOWERING.test(filename)
      ? compileAndLower(code, filename)
      : { source: compileJavaScript(code, filename), format: nodesFormat };
    // Node calls no hook for the imports of an ES module that `require` is the first to load.
    const isEntryPoint = this.id === '.';
    const mayBeModule = format !== 'commonjs' && !isEntryPoint && !IN_PACKAGE.test(filename);
    if (!mayBeModule || importThread.hasImported(filename) || !needsHooks(source, filename))
      return run.call(this, source, filename, format);

    const converted = compileAndLower(code, filename, { prefersCommonJs: true });
    const result = run.call(this, converted.source, filename, converted.format);
    importThread.tell({ required: filename, exports: Object.keys(this.exports) });
    return result;
  };
}
