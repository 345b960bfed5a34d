import { contract } from 'contract.macro';

export function priceOf(tickets: number): number {
  contract({ pre: () => tickets >= 0, post: (price: number) => price <= tickets * 12 });
  return tickets * (tickets >= 5 ? 10 : 12);
}
