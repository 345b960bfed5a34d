/*
 * When Node imports CommonJS, the default export is all of `module.exports`. That is wrong for a file that says
 * `export default` and only runs as CommonJS, so TypeScript that imports one is led to a stand-in, which has the
 * default as it was written.
 */

import { readFileSync } from 'node:fs';
import type { ResolveFnOutput } from 'node:module';
import { fileURLToPath } from 'node:url';
import { compileAndLower, NEEDS_LOWERING } from './compile.ts';
import type { Lowered } from './compiler.ts';
import type { Importer } from './resolve.ts';
import { packageTypeOf, remembered, tsconfigOf } from './surroundings.ts';

/** Ends the URL of a stand-in. */
const MARK = '#written-default';

export function withWrittenDefault(resolved: ResolveFnOutput, importer: Importer): ResolveFnOutput {
  const { parentURL, conditions } = importer;
  if ([...conditions].includes('require') || parentURL?.endsWith(MARK)) return resolved;
  const [from, to] = [parentURL, resolved.url].map(undeclaredSource);
  return from && to && hidesDefault(to) && !isTypedForNode(from)
    ? { ...resolved, url: resolved.url + MARK }
    : resolved;
}

/** The source of the stand-in, if the URL names one. */
export function standInAt(url: string): string | undefined {
  if (!url.endsWith(MARK)) return undefined;
  const real = JSON.stringify(url.slice(0, -MARK.length));
  return `import all from ${real};\nexport * from ${real};\nexport default all.default;`;
}

/** The path of a TypeScript or JSX file, unless its name or its package declares it an ES module. */
function undeclaredSource(url: string | undefined): string | undefined {
  const filename = url?.startsWith('file:') ? fileURLToPath(url) : '';
  if (!NEEDS_LOWERING.test(filename) || /\.mts$/i.test(filename)) return undefined;
  return /\.cts$/i.test(filename) || packageTypeOf(filename) !== 'module' ? filename : undefined;
}

const hidesDefault = remembered((filename) => {
  const lowered = loweredIf(filename, 'default');
  return lowered?.format === 'commonjs' && lowered.exportsDefault;
});

/** Under `node16` and later, TypeScript knows what `import()` gives in CommonJS, and has the code allow for it. */
const isTypedForNode = remembered(
  (filename) =>
    /^node/i.test(tsconfigOf(filename).compilerOptions.module ?? '') &&
    loweredIf(filename, 'import')?.format === 'commonjs',
);

/** Spares the files that do not hold `word`. */
function loweredIf(filename: string, word: string): Lowered | undefined {
  try {
    const code = readFileSync(filename, 'utf8');
    return code.includes(word) ? compileAndLower(code, filename) : undefined;
  } catch {
    // The error is reported when the file is loaded.
    return undefined;
  }
}
