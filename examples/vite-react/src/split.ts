import { contract } from 'contract.macro';

/** Shares an amount out in whole cents. No cent is lost, and nobody pays more than a cent over anyone else. */
export const split = (cents: number, people: number): number[] =>
  contract({
    pre: [() => Number.isInteger(cents), () => people >= 1],
    body: () => {
      const share = Math.floor(cents / people);
      return Array.from({ length: people }, (_, index) => share + (index < cents % people ? 1 : 0));
    },
    post: [
      (shares) => shares.reduce((sum, share) => sum + share, 0) === cents,
      (shares) => Math.max(...shares) - Math.min(...shares) <= 1,
    ],
  });
