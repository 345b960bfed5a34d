import { closest } from 'fastest-levenshtein';

export { inert } from './runtime/violation/format.ts';

/** What other contract systems, and habit, call our names. */
const SYNONYMS: Record<string, string[]> = {
  pre: ['require', 'requires', 'precondition', 'preconditions', 'in', 'before', 'demands', 'expects'],
  post: ['ensure', 'ensures', 'postcondition', 'postconditions', 'out', 'after'],
  doubleCheck: ['invariant', 'invariants'],
  invariant: ['doublecheck'],
  variant: ['decreases'],
  body: ['do', 'main', 'run'],
  onThrow: ['except', 'throws', 'catch', 'rescue', 'onerror'],
  enforce: ['on', 'true', 'throw', 'error'],
  observe: ['warn', 'log'],
  off: ['false', 'none', 'ignore'],
};

export function nearest(word: string, choices: readonly string[]): string {
  const plain = word.toLowerCase().replace(/[-_]/g, '');
  const lowered = choices.map((choice) => choice.toLowerCase());
  return (
    choices.find((choice) => Object.hasOwn(SYNONYMS, choice) && SYNONYMS[choice]!.includes(plain)) ??
    choices[lowered.indexOf(closest(plain, lowered))]!
  );
}

export function didYouMean(word: string, choices: readonly string[]): string {
  return word && ` Did you mean \`${nearest(word, choices)}\`?`;
}
