// What an app ships of the runtime.
import { buildSync } from 'esbuild';
import { gzipSync } from 'node:zlib';
import { printTable, writeModule } from './tools.ts';

/** Beside the function that reports a failure, all that the contract of a function may import. */
const HELPERS = 'isPromise, isViolation, expectSettled, noValue';

const RUNTIME = "'contract.macro/runtime'";

/** An app's minifier renames what it imports, which it could not do for a module's exports. */
const using = (names: string): string => `import { ${names} } from ${RUNTIME}; console.warn(${names});`;

function kilobytes(code: string): string {
  const entry = writeModule('size', code);
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return (gzipSync(outputFiles[0]!.contents, { level: 9 }).length / 1000).toFixed(2) + ' kB';
}

export function benchSize(): void {
  printTable(
    ['Runtime, minified and gzipped', 'size'],
    [
      ["for function contracts, with `messages: 'source'`", kilobytes(using(`failBriefly, ${HELPERS}`))],
      ["for function contracts, with `messages: 'values'`", kilobytes(using(`fail, ${HELPERS}`))],
      ['all of it', kilobytes(`export * from ${RUNTIME};`)],
    ],
  );
}
