/* Gives the JavaScript for a file, from the cache where it can. A run that finds all there loads no compiler. */

import { createRequire } from 'node:module';
import { sep } from 'node:path';
import { IMPORTS_MACRO, type Project } from '../../transform/project.ts';
import { cached, cacheFolder, filesIn, type Store } from '../../transform/cache.ts';
import { inDist } from '../../transform/dist.ts';
import { warnOnceInRun } from '../../transform/run-warnings.ts';
import type * as Compiler from './compiler.ts';
import { packageTypeOf, tsconfigOf } from './surroundings.ts';

/** The files that Node cannot run as they are. */
export const NEEDS_LOWERING = /\.(?:[cm]?ts|[jt]sx)$/i;

export interface Settings {
  project: Project;
  sources: Record<string, string>;
}

let settings: Settings;
let cache: Store | undefined;

export function configure(given: Settings): void {
  settings = given;
  cache = filesIn(cacheFolder(given.project.root));
}

/** Gives back the very text of a file that has no contracts. */
export function compileJavaScript(onDisk: string, filename: string): string {
  const code = settings.sources[filename] ?? onDisk;
  // The compiler names the macro too, and cannot compile itself while it loads.
  if (!IMPORTS_MACRO.test(code) || filename.startsWith(inDist(sep))) return code;
  const source = { ...settings.project, filename };
  const result = cached(cache, source, code, () => compiler().compileJavaScript(code, source));
  warnOnceInRun(result.warnings);
  return result.source;
}

/** For TypeScript and JSX, and for an ES module that must run as CommonJS. */
export function compileAndLower(
  onDisk: string,
  filename: string,
  { prefersCommonJs = false } = {},
): Compiler.Lowered {
  const code = settings.sources[filename] ?? onDisk;
  const job: Compiler.Job = {
    ...settings.project,
    filename,
    prefersCommonJs,
    packageType: packageTypeOf(filename),
    compilerOptions: tsconfigOf(filename).compilerOptions,
  };
  const result = cached(cache, job, code, () => compiler().compileAndLower(code, job));
  warnOnceInRun(result.warnings);
  return result;
}

let loaded: typeof Compiler | undefined;

/** By `require`, since hooks cannot wait for an `import`. */
function compiler(): typeof Compiler {
  return (loaded ??= createRequire(import.meta.url)(inDist('register-compiler.cjs')) as typeof Compiler);
}
