import type { strict } from 'node:assert';
import type { ContractViolation } from 'contract.macro/runtime';

/** What a sample is handed to check itself with. */
export interface Checks {
  is: Record<'equal' | 'deepEqual', (typeof strict)['notEqual']>;
  violated(kind: string, action: () => unknown): Promise<ContractViolation>;
}
