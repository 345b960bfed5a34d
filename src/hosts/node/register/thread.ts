// The hooks for `import` in older releases of Node, which run them in a thread of their own.
import type { LoadHook, ResolveHook } from 'node:module';
import { loadTypeScript, withContracts } from './load.ts';
import { fallbacks } from './resolve.ts';

const PROLOGUE = /^(?:#!.*\n)?(?:(?:\s|\/\/.*\n|\/\*(?:(?!\*\/)[^])*\*\/)*["']use strict["'];)?/;
const FULL_REQUIRE = "require = require('node:module').createRequire(__filename);";

let entryPoint: string | undefined;

export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    const resolved = await next(specifier, context);
    if (!context.parentURL) entryPoint = resolved.url;
    return resolved;
  } catch (error) {
    for (const candidate of fallbacks(specifier, error)) {
      try {
        return await next(candidate, context);
      } catch {
        // The first error names what the user wrote.
      }
    }
    throw error;
  }
};

export const load: LoadHook = async (url, context, next) => {
  const compiled = loadTypeScript(url);
  if (!compiled) return withContracts(url, await next(url, context));
  if (compiled.format !== 'commonjs') return compiled;
  // Without a source, Node hands the file to its CommonJS loader. With one it can see the named exports, but
  // gives the file a `require` that has no cache and cannot load an ES module.
  const source =
    url === entryPoint ? undefined : String(compiled.source).replace(PROLOGUE, `$&${FULL_REQUIRE}`);
  return { ...compiled, source };
};
