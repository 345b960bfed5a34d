import { Stock } from './stock.js';

const lamps = new Stock(10);

for (const order of process.argv.slice(2).map(Number)) {
  // The bug: nothing here asks whether enough lamps are left.
  lamps.reserve(order);
  console.log(`Reserved ${order}, ${lamps.available} left`);
}
