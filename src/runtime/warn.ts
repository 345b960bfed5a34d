// Warnings of the running program: a contract that cannot be checked as it is written.
import { inert } from './violation/text.ts';

export function warn(text: string): void {
  console.warn('contract.macro: ' + inert(text));
}
