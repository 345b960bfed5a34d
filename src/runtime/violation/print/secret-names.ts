// Decides, by its name, whether a variable or property holds a secret.
import { state } from '../../state.ts';

export type SecretRule = (name: string) => boolean;

/** These are tried on a name's words, in lower case and with single spaces between them. */
const SECRET =
  /(pass(word|wd| ?phrase)|\bpwd|secret|\bcookie|\bauthori[sz]ation|\bcredential|\bjwt|(api|access|private|signing|encryption) ?key|(access|refresh|auth|api|\bid|session|bearer|csrf|xsrf) ?token)s?\b/;
const ABOUT_A_SECRET = / (length|size|count|name|type|policy|rules?|ttl|expiry|at|error)$/;

/** `GITHUB_TOKEN` is a secret, where a parser's `nextToken` is not. */
const SECRET_CONSTANT = /_(TOKEN|PASS)$/;

/** Spares most names the work below. */
const MAY_BE_SECRET = /pass|pwd|secret|cookie|auth|credential|jwt|key|token/i;

function looksSecret(name: string): boolean {
  if (!MAY_BE_SECRET.test(name)) return false;
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ')
    .trim();
  return (SECRET.test(words) && !ABOUT_A_SECRET.test(words)) || SECRET_CONSTANT.test(name);
}

/**
 * Sets the rule for which variables, properties and keys print as `<redacted>`: a function of the name, or a pattern
 * for it. `undefined` restores the default, which knows passwords, secrets, API keys, access tokens, cookies and
 * authorization.
 *
 * @returns the previous rule
 */
export function setSecretRule(rule: SecretRule | RegExp | undefined): SecretRule {
  if (rule !== undefined && typeof rule !== 'function' && !(rule instanceof RegExp))
    throw new TypeError('setSecretRule takes a function, a RegExp, or undefined for the default rule');
  const previous = state.isSecret ?? looksSecret;
  // Not `test`, which a global pattern answers differently each time.
  state.isSecret = rule instanceof RegExp ? (name) => name.search(rule) >= 0 : rule;
  return previous;
}

/** A longer text is no name. */
const MAX_NAME_LENGTH = 100;

export function isSecretName(key: unknown): boolean {
  const name = typeof key === 'symbol' ? key.description : key;
  if (typeof name !== 'string' || name === '' || name.length > MAX_NAME_LENGTH) return false;
  try {
    return (state.isSecret ?? looksSecret)(name.replace(/^#/, ''));
  } catch {
    // A broken rule must neither hide the violation nor give a secret away.
    return true;
  }
}

/** Whether source text names a secret: `user.password.trim()`, `headers.get('x-api-key')`. */
export function mentionsSecret(source: string): boolean {
  const names = source.match(/[\p{ID_Continue}$]+/gu) ?? [];
  const quotedNames = source.match(/[\w.-]+(?=['"`])/g) ?? [];
  return [...names, ...quotedNames].some(isSecretName);
}
