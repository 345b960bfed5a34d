// What marking a class adds to each of its public methods, in an app's bundle.
import { transformSync } from 'esbuild';
import { MACRO_IMPORT, ours, printTable, transform } from './tools.ts';

const MARK = 'static { contract.class(this, { doubleCheck: (self) => self.balance >= 0 }); }';
const NAMES = ['deposit', 'withdraw', 'transfer', 'charge', 'refund', 'addInterest', 'reserve', 'release'];

function minifiedLength(heading: string, mark: string, names: string[]): number {
  const methods = names.map((name) => `${name}(amount) { return (this.balance += amount); }`);
  const source = `${MACRO_IMPORT} ${heading} { balance = 0; ${mark} ${methods.join(' ')} }`;
  return transformSync(transform(source, [ours()]), { minify: true, format: 'esm' }).code.length;
}

/** The first method also brings the imports, so the figure is from those after it. */
function addedToEachMethod(heading: string): string {
  const growth = (mark: string): number =>
    minifiedLength(heading, mark, NAMES) - minifiedLength(heading, mark, NAMES.slice(0, 1));
  return ((growth(MARK) - growth('')) / (NAMES.length - 1)).toFixed(0);
}

export function benchMethodSize(): void {
  printTable(
    ['Added to each public method', 'minified bytes'],
    [
      ['of a marked class', addedToEachMethod('export class Account')],
      [
        'of one whose base is imported',
        addedToEachMethod("import Base from './base.js'; export class Account extends Base"),
      ],
    ],
  );
}
