import { inert } from './format.ts';

export function warn(text: string): void {
  console.warn('contract.macro: ' + inert(text));
}
