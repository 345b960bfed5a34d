// unchanged(x) says that x keeps its contents, at any depth.
// A failure shows the path to what has changed.
import { contract, unchanged } from 'contract.macro';

interface Order {
  lines: { price: number; qty: number }[];
}

function quote(order: Order): number {
  contract({ post: () => unchanged(order) });
  let total = 0;
  for (const line of order.lines) {
    // The bug: the tenth item is free, but it should still be shipped.
    if (line.qty >= 10) line.qty--;
    total += line.price * line.qty;
  }
  return total;
}

console.log(
  'a small order costs',
  quote({ lines: [{ price: 4, qty: 2 }] }),
);

quote({
  lines: [
    { price: 4, qty: 2 },
    { price: 3, qty: 10 },
  ],
});
