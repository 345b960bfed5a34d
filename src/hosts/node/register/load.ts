import { readFileSync } from 'node:fs';
import type { LoadFnOutput } from 'node:module';
import { fileURLToPath } from 'node:url';
import { compileJavaScript, compileTypeScript, TYPESCRIPT_FILE } from './compile.ts';

/** Loads a TypeScript file, and gives nothing for any other. */
export function loadTypeScript(url: string): LoadFnOutput | undefined {
  if (!url.startsWith('file:')) return undefined;
  const filename = fileURLToPath(url);
  if (!TYPESCRIPT_FILE.test(filename)) return undefined;
  return { ...compileTypeScript(readFileSync(filename, 'utf8'), filename), shortCircuit: true };
}

/** Expands the contracts of what Node has loaded, if that is JavaScript. */
export function withContracts(url: string, loaded: LoadFnOutput): LoadFnOutput {
  const isJavaScript = ['module', 'commonjs', undefined].includes(loaded.format ?? undefined);
  if (!url.startsWith('file:') || !isJavaScript || !loaded.source) return loaded;
  const code = typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source);
  const source = compileJavaScript(code, fileURLToPath(url));
  return source === code ? loaded : { ...loaded, source };
}
