'use server';

import { contract } from 'contract.macro';

export async function book(form: FormData): Promise<void> {
  contract({ pre: () => form.get('tickets') !== '0' });
  console.log(`Booked ${form.get('tickets')} tickets`);
}
