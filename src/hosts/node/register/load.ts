/* The two halves of the `load` hook: files that we read ourselves, and JavaScript that Node has read. */

import { readFileSync } from 'node:fs';
import type { LoadFnOutput } from 'node:module';
import { fileURLToPath } from 'node:url';
import { withoutBom } from '../../transform/project.ts';
import { compileAndLower, compileJavaScript, NEEDS_LOWERING } from './compile.ts';
import { facadeOf } from './facade.ts';
import { standInAt } from './interop.ts';

export interface LoadContext {
  /** Missing in older releases of Node, which call the hook for `import` alone. */
  conditions?: Iterable<string>;
  importAttributes?: { type?: string | undefined };
}

/** Loads what Node would refuse, and gives nothing for any other file. */
export function loadOwn(
  url: string,
  { conditions = [], importAttributes }: LoadContext,
): LoadFnOutput | undefined {
  if (!url.startsWith('file:') || importAttributes?.type) return undefined;
  const standIn = standInAt(url);
  if (standIn) return { source: standIn, format: 'module', shortCircuit: true };
  const filename = fileURLToPath(url);
  if (NEEDS_LOWERING.test(filename)) {
    const { source, format } = compileAndLower(readFileSync(filename, 'utf8'), filename);
    return { source, format, shortCircuit: true };
  }
  // TypeScript lets JSON be imported with no attribute, whole or by its keys.
  if (filename.endsWith('.json') && ![...conditions].includes('require'))
    return {
      source: facadeOf(filename, keysOf(filename), { whole: true }),
      format: 'module',
      shortCircuit: true,
    };
  return undefined;
}

/** Gives none for wrong JSON, of which `require` then gives Node's own error. */
function keysOf(filename: string): string[] {
  try {
    const data: unknown = JSON.parse(withoutBom(readFileSync(filename, 'utf8')));
    return data && typeof data === 'object' && !Array.isArray(data) ? Object.keys(data) : [];
  } catch {
    return [];
  }
}

/** Expands the contracts of what Node has loaded, if that is JavaScript. */
export function withContracts(url: string, loaded: LoadFnOutput): LoadFnOutput {
  const isJavaScript = ['module', 'commonjs', undefined].includes(loaded.format ?? undefined);
  if (!url.startsWith('file:') || !isJavaScript || !loaded.source) return loaded;
  const code = typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source);
  const source = compileJavaScript(code, fileURLToPath(url));
  return source === code ? loaded : { ...loaded, source };
}
