// Help with the words of messages: the name that a user meant, and code that is fit to quote.
import { closest, distance } from 'fastest-levenshtein';

export { inert } from './runtime/violation/text.ts';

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

const plainly = (word: string): string => word.toLowerCase().replace(/[-_]/g, '');

export function isSynonym(word: string, choice: string): boolean {
  return Object.hasOwn(SYNONYMS, choice) && SYNONYMS[choice]!.includes(plainly(word));
}

export function nearest(word: string, choices: readonly string[]): string {
  const lowered = choices.map((choice) => choice.toLowerCase());
  return (
    choices.find((choice) => isSynonym(word, choice)) ??
    choices[lowered.indexOf(closest(plainly(word), lowered))]!
  );
}

/** `nearest` always gives a choice. This tells whether the word is another name for it, or a slip of the keys. */
export function isLikely(word: string, choice: string): boolean {
  return isSynonym(word, choice) || distance(plainly(word), choice.toLowerCase()) <= 2;
}

export function didYouMean(word: string, choices: readonly string[]): string {
  return word && ` Did you mean \`${nearest(word, choices)}\`?`;
}

/** Code on one line, short enough to quote in a sentence. */
export function quotable(code: string): string {
  const line = code.replace(/\s*\n\s*/g, ' ');
  return line.length > 80 ? '…' : line;
}
