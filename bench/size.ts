import { buildSync } from 'esbuild';
import { gzipSync } from 'node:zlib';
import { printTable, verdict, writeModule } from './tools.ts';

const FUNCTIONS = 'fail, isPromise, isViolation, expectSettled, noValue';

function kilobytes(exported: string): number {
  const entry = writeModule('size', `export ${exported} from 'contract.macro/runtime';`);
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return gzipSync(outputFiles[0]!.contents, { level: 9 }).length / 1000;
}

export function benchSize(): void {
  const forFunctions = kilobytes(`{ ${FUNCTIONS} }`);
  printTable(
    ['Runtime, minified and gzipped', 'size', 'ours'],
    [
      ['for function contracts', forFunctions.toFixed(2) + ' kB', verdict(forFunctions, 2.5, 1.5, ' kB')],
      ['all of it', kilobytes('*').toFixed(2) + ' kB', ''],
    ],
  );
}
