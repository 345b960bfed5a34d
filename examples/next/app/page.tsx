import { assert } from 'contract.macro';
import { Order } from './order';

export default async function Page({ searchParams }: { searchParams: Promise<{ seats?: string }> }) {
  const seats = Number((await searchParams).seats ?? 6);
  assert(seats <= 200, 'the hall is not that large');
  return (
    <main>
      <h1>{`${seats} seats left`}</h1>
      <Order seats={seats} />
    </main>
  );
}
