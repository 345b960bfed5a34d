// Chooses the operands that are worth a line. Compiled code hands over every link of `config.server.port`, and the
// condition's text tells how each was used.
import { peek, peekText } from './reflect.ts';

export type Operand = [source: string, value: unknown];

/** The text on both sides of one mention of an operand. */
interface Mention {
  before: string;
  after: string;
}

/** How far back the patterns below need to see. */
const LOOK_BEHIND = 40;

const PROPERTY_READ = /^!?\s*(\??\.\s*#?[\w$]+(?![\w$]|\s*(!|\?\.)?\()|(\?\.)?\[)/;
const SEARCH = /^!?\s*\??\.\s*(every|some)\(/;
const PRESENCE_TEST = /^\s*(&&|\?(?![.?])|[!=]==?\s*(null|undefined)\b|instanceof\b)/;
const PRESENCE_OPERATOR = /(\btypeof|\bin|!|\bisArray\()\s*$/;
const OPTIONAL_RECEIVER = /^(\?\.[\w$]+(\??\.[\w$]+)*)\??\.[\w$]+\(/;
const EQUALITY = /^\s*[!=]==?\s*/;

function mentionsOf(source: string, text: string): Mention[] {
  const mentions: Mention[] = [];
  for (let start = text.indexOf(source); start >= 0; start = text.indexOf(source, start + source.length)) {
    const before = text.slice(Math.max(0, start - LOOK_BEHIND), start);
    const after = text.slice(start + source.length);
    const isPartOfAName = /([\w$#]|[^.]\.)$/.test(before) || /^[\w$]/.test(after);
    // Past the end of `(config as Config)`, but not of `check(config)`.
    const isInParentheses = /(^|[^\w$)\]])\($/.test(before);
    if (!isPartOfAName)
      mentions.push({ before, after: isInParentheses ? after.replace(/^( as [^()]+)?\)/, '') : after });
  }
  return mentions;
}

/** Whether another operand is a property of this one, so that its line says what was read. */
function hasPropertyAmong(source: string, operands: Operand[]): boolean {
  return operands.some(([other]) =>
    mentionsOf(source, other).some(
      ({ before, after }) => /^\(?$/.test(before) && PROPERTY_READ.test(after) && !/^[^[]*\(/.test(after),
    ),
  );
}

/** `config` in `config && config.port > 0`, and a list whose failing item is named. */
function isOnlyAHolder(source: string, condition: string, operands: Operand[], searched: string[]): boolean {
  const isSearched = searched.includes(source);
  const readsPartOnly = ({ before, after }: Mention): boolean =>
    PROPERTY_READ.test(after) ||
    PRESENCE_TEST.test(after) ||
    (PRESENCE_OPERATOR.test(before) && !/^\??\./.test(after)) ||
    (isSearched && SEARCH.test(after));
  return (
    (isSearched || hasPropertyAmong(source, operands)) && mentionsOf(source, condition).every(readsPartOnly)
  );
}

/** The answer of the whole condition, of a whole callback, or of a search whose item is named. */
function isAVerdict([source, value]: Operand, condition: string, searched: string[]): boolean {
  if (typeof value !== 'boolean') return false;
  const searchOf = (list: string): string | undefined =>
    source.startsWith(list) ? SEARCH.exec(source.slice(list.length))?.[1] : undefined;
  return (
    condition.replace(/^(!|await )+/, '') === source.replace(/^await /, '') ||
    [`=> ${source})`, `=> !${source})`].some((callback) => condition.includes(callback)) ||
    searched.some((list) => searchOf(list) === (value ? 'some' : 'every'))
  );
}

/**
 * Adds `config?.tags` to the operands of `config?.tags.includes(tag)`. Compiled code cannot keep the middle of an
 * optional chain, and all of `config` would be shown in its place.
 */
function withReceivers(operands: Operand[]): Operand[] {
  const all = new Map<string, unknown>();
  for (const [source, value] of operands) {
    for (const [holder, object] of all) {
      const path = source.startsWith(holder) && OPTIONAL_RECEIVER.exec(source.slice(holder.length))?.[1];
      const receiver = path && path.split(/\??\./).slice(1).reduce(peek, object);
      if (path && receiver !== undefined) all.set(holder + path, receiver);
    }
    all.set(source, value);
  }
  return [...all];
}

/** `searched` are the lists, by source text, for which the failure names an item. */
export function relevantOperands(kept: Operand[], condition: string, searched: string[]): Operand[] {
  const operands = withReceivers(kept);
  return operands.filter((operand) => {
    const [source, value] = operand;
    // `isValid = [Function isValid]`
    if (typeof value === 'function' && peekText(value, 'name') === source.split('.').pop()) return false;
    if (Object(value) === value) return !isOnlyAHolder(source, condition, operands, searched);
    return !isAVerdict(operand, condition, searched) && !(value === false && source.startsWith('unchanged('));
  });
}

/** The operands that this one is tested for equality with. */
export function comparedWith(source: string, condition: string, operands: Operand[]): Operand[] {
  const standsBefore = (left: string, right: string): boolean =>
    mentionsOf(left, condition).some(({ after }) => {
      const rest = after.replace(EQUALITY, '');
      return rest !== after && rest.startsWith(right) && !/^([\w$.[(]|\?\.)/.test(rest.slice(right.length));
    });
  return operands.filter(([other]) => standsBefore(source, other) || standsBefore(other, source));
}

/** The operands that are a key in this one: `key` in `config[key]` and `headers.get(key)`. */
export function keysIn(source: string, operands: Operand[]): Operand[] {
  return operands.filter(([key]) => source.includes(`[${key}]`) || source.includes(`.get(${key})`));
}
