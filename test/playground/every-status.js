/** A source with a target of each status, and a warning. */
export const EVERY_STATUS = `import { contract } from 'contract.macro';
function wrong(n: number) {
  contract({ post: (result) => result >= 0 });
  return n;
}
function endless(n: number) {
  contract({ pre: () => n > 0 });
  while (n > 0);
}
function picky(n: number) {
  contract({ pre: () => n !== n });
}
function right(n: number) {
  contract({ pre: () => 0 < n < 9, post: (result) => result >= 0 });
  return n * n;
}
`;
