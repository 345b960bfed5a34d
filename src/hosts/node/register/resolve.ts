import { extensionOf } from '../../transform/parse.ts';

const NOT_FOUND = ['ERR_MODULE_NOT_FOUND', 'MODULE_NOT_FOUND', 'ERR_UNSUPPORTED_DIR_IMPORT'];

/**
 * What to try, in order, when a specifier names no file: TypeScript writes `./x.js` or `./x` for `./x.ts`.
 * A file that exists always wins, so nothing that ran without the loader runs differently with it.
 */
export function fallbacks(specifier: string, error: unknown): string[] {
  if (!NOT_FOUND.includes((error as NodeJS.ErrnoException).code ?? '')) return [];
  if (!/^(?:\.{1,2}(?:\/|$)|\/|#|file:)/.test(specifier)) return [];
  const [, path, query] = /^([^?]*)(.*)$/s.exec(specifier) as string[] as [string, string, string];
  const paths = /^[cm]?js$/.test(extensionOf(path))
    ? [path.replace(/js$/i, 'ts')]
    : [`${path}.ts`, `${path.replace(/\/$/, '')}/index.ts`];
  return paths.map((candidate) => candidate + query);
}

export function resolveWithFallbacks<T>(specifier: string, resolve: (specifier: string) => T): T {
  try {
    return resolve(specifier);
  } catch (error) {
    for (const candidate of fallbacks(specifier, error)) {
      try {
        return resolve(candidate);
      } catch {
        // The first error names what the user wrote.
      }
    }
    throw error;
  }
}
