import { inert } from './violation/format.ts';

export function warn(text: string): void {
  console.warn('contract.macro: ' + inert(text));
}
