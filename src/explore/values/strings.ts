// Makes and edits strings. They are cut between code points, so that none holds half a surrogate pair.
import type { Knowledge } from './knowledge.ts';
import { NUMBER_MAKERS, timestamp } from './numbers.ts';
import { stringMatching } from './patterns.ts';
import type { Random } from './random.ts';

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const PUNCTUATION = ' .,-_/:=&?#%+*"\'\\$()[]{}<>@;!|^~\n\t';
/** Everyday text that has caught many a program out. */
const AWKWARD = [
  '',
  ' ',
  '  ',
  '0',
  '-1',
  '1.5',
  '007',
  'A',
  'é',
  '😀',
  '\r\n',
  '..',
  '$&',
  'null',
  'constructor',
];

/** Formats that code checks with a built-in, such as `Date.parse` or `new URL`, and so with no regex to learn from. */
const FORMATS = [
  /^20[012]\d-(0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8]|28|29|30|31)(T([01]\d|2[0-3]):[0-5]\d:00Z)?$/,
  /^[a-z]+(\.[a-z]+)?(\+[a-z])?@example\.(com|org)$/,
  /^https?:\/\/example\.com(:8080)?(\/[a-z0-9]+)*\/?(\?[a-z]=\w*(&[a-z]=\w*)*)?(#[a-z]+)?$/,
  /^(\{"[a-c]":(\d|null|"[a-z]*"|\[\d?\]|\{\})\}|\[(\d(,\d)*)?\]|true|"[a-z]*")$/,
  /^(\/|\.\/)?([a-z]+\/)*[a-z]*(\.[a-z]{1,3}){0,2}$/,
  /^[A-Z][a-z]+( ?[A-Z]+[a-z]*)*$/,
];

export type StringMaker = (random: Random, knowledge: Knowledge) => string;

function repeat(count: number, piece: () => string, separator = ''): string {
  let text = '';
  for (let index = 0; index < count; index++) text += (index ? separator : '') + piece();
  return text;
}

const letter: StringMaker = (random) => random.pick('aabbccde');
const twoLetters: StringMaker = (random) => repeat(random.below(7), () => random.pick('ab'));
const word: StringMaker = (random) =>
  repeat(random.between(1, 7), () => random.pick(random.chance(0.9) ? LETTERS : 'ABCZ019'));
const digits: StringMaker = (random, knowledge) => String(random.pick(NUMBER_MAKERS)(random, knowledge));
const awkward: StringMaker = (random, { extreme }) =>
  extreme && random.chance(0.2) ? random.pick(['__proto__', '\0', 'İ', 'ß']) : random.pick(AWKWARD);
const fromSource: StringMaker = (random, knowledge) =>
  knowledge.strings.length ? random.pick(knowledge.strings) : random.pick(PUNCTUATION);
const fromPattern: StringMaker = (random, knowledge) =>
  (knowledge.patterns.length ? stringMatching(random.pick(knowledge.patterns), random) : undefined) ??
  token(random, knowledge);
const formatted: StringMaker = (random) => stringMatching(random.pick(FORMATS), random)!;
const day: StringMaker = (random) => new Date(timestamp(random)).toISOString().slice(0, 10);
const sentence: StringMaker = (random, knowledge) => {
  const separator = random.chance(0.6) ? fromSource(random, knowledge) : ' ';
  const maker = random.pick([word, letter, digits, token, token]);
  return repeat(random.between(2, 6), () => maker(random, knowledge), separator);
};
const jumble: StringMaker = (random, knowledge) => repeat(random.scaled(12), () => token(random, knowledge));

export const STRING_MAKERS = [
  ...[letter, letter, letter, twoLetters, word, word, digits, awkward],
  ...[formatted, day, fromSource, fromPattern, fromPattern, sentence, sentence, jumble, jumble],
];

/** A small piece of a string. */
export function token(random: Random, knowledge: Knowledge): string {
  if (knowledge.patterns.length && random.chance(0.15)) return fromPattern(random, knowledge);
  if (random.chance(0.12)) return random.pick(PUNCTUATION);
  return random.pick([fromSource, fromSource, fromSource, letter, letter, word, digits, awkward])(
    random,
    knowledge,
  );
}

export function edit(text: string, random: Random, knowledge: Knowledge): string {
  const characters = [...text];
  const start = random.chance(0.3)
    ? random.pick([0, characters.length])
    : random.below(characters.length + 1);
  const span = characters.slice(start, start + 1 + random.scaled(6));
  const replace = (count: number, piece: string): string =>
    characters.toSpliced(start, count, piece).join('');

  switch (random.below(10)) {
    case 0:
      return replace(span.length, '');
    case 1:
      return replace(0, span.join('').repeat(random.chance(0.7) ? 1 : 2 + random.scaled(20)));
    case 2:
      return replace(span.length, token(random, knowledge));
    case 3:
    case 4:
      return replace(1, sameSort(span[0] ?? 'a', random));
    case 5:
      return editNumber(text, random, knowledge);
    case 6:
      return text + (random.chance(0.7) ? fromSource(random, knowledge) : '') + random.pick([text, 'a']);
    default:
      return replace(0, token(random, knowledge));
  }
}

/** A digit for a digit and a letter for a letter, so that a string in some format stays in it. */
function sameSort(character: string, random: Random): string {
  if (/\d/.test(character)) return random.pick('0012345678990');
  if (!/[a-z]/i.test(character)) return random.pick(PUNCTUATION);
  const other = random.chance(0.3) ? character.toLowerCase() : random.pick(random.pick([LETTERS, 'abcdef']));
  return /[A-Z]/.test(character) === random.chance(0.8) ? other.toUpperCase() : other;
}

function editNumber(text: string, random: Random, knowledge: Knowledge): string {
  const numbers = [...text.matchAll(/\d+/g)];
  if (!numbers.length) return text + random.below(10);
  const { 0: old, index } = random.pick(numbers);
  const number = random.chance(0.4) ? +old + random.sign() : random.pick(NUMBER_MAKERS)(random, knowledge);
  const written = String(Math.abs(Math.trunc(number))).padStart(random.chance(0.7) ? old.length : 0, '0');
  return text.slice(0, index) + written + text.slice(index + old.length);
}

/** Cuts a string, or fills it with more of its own characters. */
export function withLength(text: string, length: number, random: Random): string {
  const kept = text.slice(0, length).replace(/[\ud800-\udbff]$/, '');
  const filler = text.replace(/[\ud800-\udfff]/g, '') || LETTERS;
  return kept + repeat(length - kept.length, () => random.pick(filler));
}
