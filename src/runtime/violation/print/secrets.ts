// Keeps secrets out of printed text. A name says where one is kept (`secret-names.ts`), but the same value can turn
// up under another name, or inside a longer text, so the values of a failure are first searched for theirs.
import { contentsOf } from './built-ins.ts';
import { attempt, isObject, ownValue, visibleKeys } from './reflect.ts';
import { isSecretName, mentionsSecret } from './secret-names.ts';

export const REDACTED = '<redacted>';

/** The search is breadth first, and gives up after this many values. */
const MAX_SEARCHED = 500;

/** A shorter secret would be found inside other texts, or among other numbers, by chance. */
const MIN_DISTINCT_LENGTH = 6;

/** As much of a text as is worth searching for secrets, when only a line of it will be shown. */
export const MAX_SCRUBBED = 5000;

const URL_PASSWORD = /(:\/\/[^\s/:@]{0,200}:)[^\s/]{1,500}(?=@)/g;
/** `name=value`, as in a query, a form or a connection string. */
const PARAMETER = /((?:^|[?&;#\s(,])([\w.-]{1,64})=)[^\s&;#"']+/g;
/** `name: "value"` and `'name' => 'value'`, as in JSON and what `inspect` gives. */
const QUOTED_FIELD = /(\b([\w-]{1,64})["']?\s?(?::|=>?)\s?)("(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?)/g;

/** Tokens that are known by their form, as they are mostly kept under a bare `token` or `header`. */
const BEARER_TOKEN = /(\bBearer )(?=[\w.~+/-]*\d)[\w.~+/-]{8,}=*/g;
const JSON_WEB_TOKEN = /(?<![\w-])eyJ[\w-]{8,}\.[\w.-]+/g;

/** That a secret is missing, or whether it passed a test, gives nothing away and is often the whole story. */
export function canBeSecret(value: unknown): boolean {
  return value !== undefined && value !== null && typeof value !== 'boolean';
}

/** The name that a property is kept under. In `{ name: 'password', value }` and `['password', value]` it stands beside it. */
export function isSecretProperty(holder: object, key: PropertyKey, isNested: boolean): boolean {
  if (Array.isArray(holder))
    return isNested && holder.length === 2 && key === 1 && isSecretName(ownValue(holder, 0));
  const isLabelled =
    key === 'value' && ['name', 'key'].some((label) => isSecretName(ownValue(holder, label)));
  // On its own, a `pass` may be a compiler's or a test's.
  const isLogin = key === 'pass' && ['user', 'username'].some((name) => Object.hasOwn(holder, name));
  return isLabelled || isSecretName(key) || (isLogin && isSecretName('password'));
}

/** Whether an operand is a secret, or is made from one. A length is not. */
export function isSecretOperand(source: string): boolean {
  return !isLength(source) && mentionsSecret(source);
}

/** Whether a function takes a secret as it is: the setter `password`, `setApiKey` or `new ApiKey`, but not `resetPassword`. */
function storesSecret(functionName: string): boolean {
  const member = /([^.]*)(?:\.constructor)?$/.exec(functionName)![1]!;
  const name = member.replace(/^set(?=[A-Z_])/, '');
  const afterFirstWord = name.replace(/^.[^A-Z_]*/, '');
  return isSecretName(name) && !isSecretName(afterFirstWord);
}

export function isLength(source: string): boolean {
  return /\.(length|size|byteLength)\)?$/.test(source);
}

interface Found {
  value: unknown;
  isSecret: boolean;
  isNested: boolean;
}

/** The secret values of one failure. */
export class Secrets {
  readonly #values = new Set<unknown>();

  /** In `setPassword(value)`, only the function's name tells. Which of its texts is the secret, it does not. */
  constructor(operands: [source: string, value: unknown][], functionName = '') {
    const hidesTexts = storesSecret(functionName);
    const queue = operands.map(([source, value]) => ({
      value,
      isSecret: isSecretOperand(source) || (hidesTexts && isTextOrBytes(value)),
      isNested: false,
    }));
    const seen = new Set<unknown>();
    for (const found of queue) {
      if (found.isSecret) this.#add(found.value);
      if (!isObject(found.value) || seen.has(found.value)) continue;
      seen.add(found.value);
      attempt(() => {
        for (const [value, isSecret] of partsOf(found)) {
          if (queue.length >= MAX_SEARCHED) return;
          queue.push({ value, isSecret: isSecret || found.isSecret, isNested: true });
        }
      });
    }
  }

  #add(value: unknown): void {
    const isText = typeof value === 'string' && value !== '';
    const isLongNumber =
      /^(number|bigint)$/.test(typeof value) && String(value).length >= MIN_DISTINCT_LENGTH;
    if (isText || isLongNumber || isObject(value)) this.#values.add(value);
  }

  has(value: unknown): boolean {
    return this.#values.has(value);
  }

  /** Redacts the parts of a text that are known secrets, or that stand after a secret's name. */
  scrub(text: string): string {
    let scrubbed = text;
    for (const secret of this.#values) {
      if (typeof secret === 'string' && secret.length >= MIN_DISTINCT_LENGTH)
        scrubbed = scrubbed.replaceAll(secret, REDACTED);
    }
    return scrubbed
      .replace(URL_PASSWORD, (all, start: string) => (isSecretName('password') ? start + REDACTED : all))
      .replace(BEARER_TOKEN, (all, start: string) => (isSecretName('authorization') ? start + REDACTED : all))
      .replace(JSON_WEB_TOKEN, (all) => (isSecretName('jwt') ? REDACTED : all))
      .replace(PARAMETER, (all, start: string, name: string) =>
        isSecretName(name) || (/^[?&]token=/.test(start) && isSecretName('access_token'))
          ? start + REDACTED
          : all,
      )
      .replace(QUOTED_FIELD, (all, start: string, name: string) =>
        isSecretName(name) ? start + REDACTED : all,
      );
  }
}

/** Also in pieces, as `split` leaves it. */
function isTextOrBytes(value: unknown): boolean {
  const piece = attempt(() => (Array.isArray(value) ? ownValue(value, 0) : value));
  return typeof piece === 'string' || ArrayBuffer.isView(value);
}

function* partsOf({ value, isNested }: Found): Generator<[part: unknown, isSecret: boolean]> {
  const object = value as object;
  if (typeof object === 'function' || ArrayBuffer.isView(object)) return;
  const contents = contentsOf(object);
  if (contents && 'entries' in contents) {
    for (const [key, part] of contents.entries) yield [part, isSecretName(key)];
  } else if (contents && 'members' in contents) {
    for (const member of contents.members) yield [member, false];
  } else if (contents && 'fields' in contents) {
    yield [contents.fields, false];
  } else {
    const keys = Array.isArray(object) ? Array.prototype.keys.call(object) : visibleKeys(object);
    for (const key of keys) yield [ownValue(object, key), isSecretProperty(object, key, isNested)];
  }
}
