'use client';

import { contract } from 'contract.macro';
import { useState } from 'react';
import { priceOf } from '../lib/price';
import { book } from './actions';

export function Order({ seats }: { seats: number }) {
  contract({ pre: () => seats > 0 });
  const [tickets, setTickets] = useState(1);
  return (
    <form action={book}>
      <input
        name="tickets"
        type="number"
        max={seats}
        value={tickets}
        onChange={(event) => setTickets(Number(event.target.value))}
      />
      <button>{`Book for €${priceOf(tickets)}`}</button>
    </form>
  );
}
