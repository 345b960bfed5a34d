import { contract } from 'contract.macro';
import { type ReactNode, useState } from 'react';
import { split } from './split.ts';

const format = (cents: number): string => (cents / 100).toFixed(2);

export function Bill({ cents }: { cents: number }): ReactNode {
  // Components use the header form, which leaves their hooks at the top level.
  contract({ pre: () => cents > 0 });
  const [people, setPeople] = useState(3);
  const shares = split(cents, people);

  return (
    <main>
      <h1>Split {format(cents)}</h1>
      <button onClick={() => setPeople(people + 1)}>Add a person</button>
      {/* The bug: this button still works when one person is left. */}
      <button onClick={() => setPeople(people - 1)}>Remove a person</button>
      <ol>
        {shares.map((share, index) => (
          <li key={index}>{format(share)}</li>
        ))}
      </ol>
    </main>
  );
}
