// The hooks for `import` before Node 22.15, which runs them in a thread of their own.
import type { LoadHook, ResolveHook } from 'node:module';
import { loadTypeScript, withContracts } from './load.ts';
import { fallbacks } from './resolve.ts';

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
  const loaded = loadTypeScript(url) ?? withContracts(url, await next(url, context));
  // Without a source Node hands the file to its full CommonJS loader. With one, it can see the named exports.
  return url === entryPoint && loaded.format === 'commonjs' ? { ...loaded, source: undefined } : loaded;
};
