// Makes strings that match a regular expression. Lookarounds are not followed, so a few tries may be needed.
import { type AST, parseRegExpLiteral, visitRegExpAST } from '@eslint-community/regexpp';
import type { Random } from './random.ts';

const TRIES = 5;
const PRINTABLE = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
const ALPHABET = [...PRINTABLE, '\t', '\n', 'é', 'É', 'я', '日'];

type CharacterKind = AST.CharacterClass | AST.CharacterSet | AST.ExpressionCharacterClass;

const parsed = new Map<string, PatternSampler | undefined>();

/** Gives nothing for syntax that is newer than the parser. */
export function stringMatching(pattern: RegExp, random: Random): string | undefined {
  const key = String(pattern);
  if (!parsed.has(key)) parsed.set(key, samplerFor(pattern));
  return parsed.get(key)?.sample(random);
}

/** The runs of plain characters in a regex, such as `bytes=` and `-` in `/^bytes=\d+-/`. */
export function wordsIn(pattern: RegExp): string[] {
  const words: string[] = [];
  const onAlternativeEnter = ({ elements }: AST.Alternative): void => {
    const text = elements.map((each) =>
      each.type === 'Character' ? String.fromCodePoint(each.value) : '\0',
    );
    words.push(...text.join('').split('\0').filter(Boolean));
  };
  const sampler = samplerFor(pattern);
  if (sampler) visitRegExpAST(sampler.tree, { onAlternativeEnter });
  return words;
}

function samplerFor(pattern: RegExp): PatternSampler | undefined {
  try {
    return new PatternSampler(pattern);
  } catch {
    return undefined;
  }
}

class PatternSampler {
  readonly tree: AST.Pattern;
  readonly #regex: RegExp;
  /** The characters of each class, in runs, so that the `.` of `[a-z.]` is as likely as a letter. */
  readonly #runs = new Map<CharacterKind, string[][]>();
  readonly #captures = new Map<AST.Node, string>();

  constructor(pattern: RegExp) {
    this.tree = parseRegExpLiteral(pattern).pattern;
    this.#regex = new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ''));
  }

  sample(random: Random): string {
    let text = this.#write(this.tree, random);
    const looksAround = /\(\?<?[=!]|\\b/.test(this.tree.raw);
    for (let tries = 1; looksAround && tries < TRIES && !this.#regex.test(text); tries++)
      text = this.#write(this.tree, random);
    return text;
  }

  #write(node: AST.Pattern | AST.Element, random: Random): string {
    switch (node.type) {
      case 'Pattern':
      case 'Group':
      case 'CapturingGroup': {
        let text = '';
        for (const element of random.pick(node.alternatives).elements) text += this.#write(element, random);
        this.#captures.set(node, text);
        return text;
      }
      case 'Quantifier': {
        const spare = Math.min(node.max - node.min, random.pick([1, 2, 2, 3, 3, 6, 12]));
        const count = node.max < 300 && random.chance(0.1) ? node.max : node.min + random.between(0, spare);
        let text = '';
        for (let done = 0; done < count && text.length < 300; done++)
          text += this.#write(node.element, random);
        return text;
      }
      case 'Character': {
        const character = String.fromCodePoint(node.value);
        return this.#regex.ignoreCase && random.chance(0.3) ? character.toUpperCase() : character;
      }
      case 'Backreference':
        return this.#captures.get([node.resolved].flat()[0]!) ?? '';
      case 'Assertion':
        return '';
      default: {
        const run = random.pick(this.#runsOf(node));
        return random.chance(0.35) ? random.pick([run[0]!, run[0]!, run.at(-1)!]) : random.pick(run);
      }
    }
  }

  #runsOf(node: CharacterKind): string[][] {
    let runs = this.#runs.get(node);
    if (runs) return runs;
    const test = new RegExp(node.raw, this.#regex.flags);
    const ends = node.type === 'CharacterClass' ? node.elements.flatMap(charactersNamedBy) : [];
    const members = [...new Set([...ALPHABET, ...ends])].filter((character) => test.test(character));
    runs = [/[a-z]/, /[a-z]/, /[A-Z]/, /\d/, /\d/, / /, /[^a-zA-Z\d ]/]
      .map((kind) => members.filter((character) => kind.test(character)))
      .filter((run) => run.length);
    if (!runs.length) runs = [['']];
    this.#runs.set(node, runs);
    return runs;
  }
}

function charactersNamedBy(element: AST.CharacterClassElement): string[] {
  if (element.type === 'CharacterClassRange') return [element.min, element.max].flatMap(charactersNamedBy);
  return element.type === 'Character' ? [String.fromCodePoint(element.value)] : [];
}
