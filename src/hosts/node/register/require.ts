import Module from 'node:module';
import { compileJavaScript, compileTypeScript, TYPESCRIPT_FILE } from './compile.ts';
import { resolveWithFallbacks } from './resolve.ts';

interface CommonJsLoader {
  _resolveFilename(specifier: string, ...rest: unknown[]): string;
  prototype: { _compile(code: string, filename: string, format?: string): unknown };
}

/** In older releases of Node `require` has no hooks, only these two methods, which every loader replaces. */
export function hookRequire(): void {
  const loader = Module as unknown as CommonJsLoader;
  const { _resolveFilename: resolve } = loader;
  const { _compile: run } = loader.prototype;

  loader._resolveFilename = function (specifier, ...rest): string {
    return resolveWithFallbacks(specifier, (candidate) => resolve.call(this, candidate, ...rest));
  };
  // Node reads a file with an extension that it does not know as JavaScript, so TypeScript arrives here too.
  loader.prototype._compile = function (code, filename, format): unknown {
    if (!TYPESCRIPT_FILE.test(filename))
      return run.call(this, compileJavaScript(code, filename), filename, format);
    const compiled = compileTypeScript(code, filename);
    return run.call(this, compiled.source, filename, compiled.format);
  };
}
