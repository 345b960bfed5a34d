// In an async function, post sees the resolved value, and a
// violation rejects the promise.
import { contract } from 'contract.macro';

const rows = ['a', 'b', 'c', 'd', 'e'];

async function fetchPage(page: number, size: number) {
  contract({
    pre: () => page >= 0 && size > 0,
    post: (found: string[]) => found.length <= size,
  });
  await new Promise((resolve) => setTimeout(resolve, 20));
  // The bug: the end should be (page + 1) * size.
  return rows.slice(page * size, page * size * 2 + size);
}

console.log('page 0:', (await fetchPage(0, 2)).join(', '));
console.log('page 1:', (await fetchPage(1, 2)).join(', '));
