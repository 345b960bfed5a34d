// Prints what `unchanged` found:   order.lines[1].qty: 1 → 77
import type { Change, Changes, PathStep } from '../details.ts';
import { clip, oneLine } from '../text.ts';
import { printDifference } from './difference.ts';
import { isSecretName, mentionsSecret } from './secret-names.ts';
import { canBeSecret, REDACTED, type Secrets } from './secrets.ts';
import { printValue } from './value.ts';

/** A longer path is shown by its two ends. */
const MAX_STEPS = 12;
const MAX_KEY_LENGTH = 60;

export function changeLines({ listed, hasMore }: Changes, secrets: Secrets): string[] {
  const lines = listed.map((change) => `${printPath(change, secrets)}: ${printChange(change, secrets)}`);
  return hasMore ? [...lines, 'and more changes'] : lines;
}

function isSecretStep(step: PathStep): boolean {
  return isSecretName(typeof step === 'object' ? 'key' in step && step.key : step);
}

function printChange(change: Change, secrets: Secrets): string {
  const { root, path, before, after } = change;
  // Only the present value can have been found beside its name, as in `{ name: 'password', value }`.
  const isSecret = mentionsSecret(root) || path.some(isSecretStep) || secrets.has(after);
  const print = (value: unknown, other?: unknown): string =>
    isSecret && canBeSecret(value)
      ? REDACTED
      : (printDifference(value, other, secrets) ?? printValue(value, secrets));
  if (!('before' in change)) return 'added ' + print(after);
  if (!('after' in change)) return 'removed ' + print(before);
  return `${print(before, after)} → ${print(after, before)}`;
}

function printPath({ root, path }: Change, secrets: Secrets): string {
  const print = (steps: PathStep[]): string => steps.map((step) => printStep(step, secrets)).join('');
  if (path.length <= MAX_STEPS) return oneLine(root) + print(path);
  const [first, last] = [path.slice(0, MAX_STEPS / 2), path.slice(-MAX_STEPS / 2)];
  return `${oneLine(root)}${print(first)} … ${path.length - MAX_STEPS} more … ${print(last)}`;
}

function printStep(step: PathStep, secrets: Secrets): string {
  const printKey = (key: unknown): string => clip(printValue(key, secrets), MAX_KEY_LENGTH);
  if (typeof step === 'object') return 'key' in step ? `.get(${printKey(step.key)})` : '';
  if (typeof step !== 'string' || secrets.has(step)) return `[${printKey(step)}]`;
  if (/^#?[a-z_$][\w$]*$/i.test(step)) return '.' + step;
  return `[${/^\d+$/.test(step) ? step : printKey(step)}]`;
}
