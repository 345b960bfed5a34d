// What it costs a passing `every` to be ready to name the item that fails.
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { bestTimes, MACRO_IMPORT, ours, printTable, ratio, transform, writeModule } from './tools.ts';

const ITEMS_PER_ROUND = 200_000;
const ROUNDS = 100;

interface Row {
  title: string;
  condition: string;
  length: number;
}

const SIMPLE = 'lines.every((line) => line.qty > 0)';

const rows: Row[] = [
  { title: 'a comparison, 5 items', condition: SIMPLE, length: 5 },
  { title: 'a comparison, 500 items', condition: SIMPLE, length: 500 },
  {
    title: 'two comparisons and an argument, 50 items',
    condition: 'lines.every(({ qty, price }) => qty > 0 && price <= limit)',
    length: 50,
  },
  {
    title: 'sorted, 50 items',
    condition: 'lines.every((line, i) => i === 0 || lines[i - 1].qty <= line.qty)',
    length: 50,
  },
  {
    title: 'a call and a comparison, 50 items',
    condition: 'lines.every((line) => Number.isInteger(line.qty) && line.qty * line.price > 0)',
    length: 50,
  },
  { title: 'a named function, 50 items', condition: 'lines.every(isValid)', length: 50 },
  { title: 'a negated `some`, 50 items', condition: '!lines.some((line) => line.qty <= 0)', length: 50 },
  {
    title: 'nested, 50 × 3 items',
    condition: 'lines.every((line) => line.sizes.every((size) => size > 0))',
    length: 50,
  },
];

interface Contender {
  run(): number;
  fire(): unknown;
}

function program(check: string, length: number): string {
  return `
    const isValid = (line) => line.qty > 0;
    function ship(lines, limit) { ${check} return lines.length; }
    const order = (first) =>
      Array.from({ length: ${length} }, (_, i) => ({ qty: first + i, price: i + 0.5, sizes: [1, 2, 3] }));
    const orders = [1, 2, 3, 4].map(order);
    export function run() {
      let total = 0;
      for (let i = 0; i < ${ITEMS_PER_ROUND / length}; i++) total += ship(orders[i & 3], 1000);
      return total;
    }
    export const fire = () => ship([...order(1), { qty: 0, price: 1, sizes: [0] }], 1000);`;
}

async function load(name: string, code: string): Promise<Contender> {
  const contender: Contender = await import(pathToFileURL(writeModule(name, code)).href);
  return contender;
}

export async function benchWitness(): Promise<void> {
  const table: string[][] = [];
  for (const [index, { title, condition, length }] of rows.entries()) {
    const written = program(`if (!(${condition})) throw new Error('failed');`, length);
    const compiled = transform(MACRO_IMPORT + program(`contract({ pre: () => ${condition} });`, length), [
      ours(),
    ]);
    const byHand = await load(`every-${index}-written`, written);
    const withWitness = await load(`every-${index}-ours`, compiled);
    const [writtenTime, ourTime] = bestTimes([byHand.run, withWitness.run], ROUNDS) as [number, number];
    // Last, as a failure would undo what V8 has optimised.
    assert.equal(withWitness.run(), byHand.run());
    assert.throws(byHand.fire, /failed/);
    assert.throws(withWitness.fire, new RegExp(`fails at lines\\[${length}\\]`));
    const perItem = ((writtenTime * 1e6) / ITEMS_PER_ROUND).toFixed(1) + ' ns';
    table.push([title, perItem, ratio(ourTime / writtenTime)]);
  }
  printTable(['`every` in a `pre`, per item', 'hand-written', 'contract.macro'], table);
}
