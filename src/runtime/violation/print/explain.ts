// Writes the lines of a failure that show values:
//
//   limit = 10                        the operands
//   fails at lines[317]:              the item that decided an `every` or a `some`
//     line = { id: 317, qty: -4 }
//     line.qty = -4
//   order.total: 12 → 13              what `unchanged` found
//   arguments:                        of the call, for a `post` or an `onThrow`
//     order = { id: 7 }
import type { Details, Witness } from '../details.ts';
import { messageLines } from '../raise.ts';
import { evaluated, type Site } from '../site.ts';
import { oneLine } from '../text.ts';
import type { PrintedValues } from '../violation.ts';
import { changeLines } from './changes.ts';
import { beginAlike, printDifference } from './difference.ts';
import { attempt } from './reflect.ts';
import { comparedWith, keysIn, relevantOperands, type Operand } from './relevance.ts';
import { isSecretName } from './secret-names.ts';
import { canBeSecret, isLength, isSecretOperand, MAX_SCRUBBED, REDACTED, Secrets } from './secrets.ts';
import { withChecksSuspended } from './suspend.ts';
import { printValue } from './value.ts';

/** The condition, or a callback in it. */
interface Scope {
  operands: Operand[];
  witnesses: Witness[];
  /** The lists, by source text, that the callbacks around it are searching. */
  searching: string[];
  /** Its item is from a list of secrets. */
  isSecret: boolean;
}

type Entry = [source: string, text: string];

export function explain(site: Site, details: Details): { lines: string[]; printed: PrintedValues } {
  return withChecksSuspended(() => {
    const operands = Object.entries(site.values);
    const witnesses = present(details.witnesses);
    const args = Object.entries(details.args ?? {});
    const secrets = new Secrets(
      [...operands, ...args, ...witnesses.flatMap(everyOperandOf)],
      site.functionName,
    );
    const writer = new Writer(site.condition, secrets);
    const lines = [
      ...writer.message(details.message),
      ...writer.scope({ operands, witnesses, searching: [], isSecret: false }),
      ...present(details.changes).flatMap((changes) => changeLines(changes, secrets)),
      ...writer.arguments(args),
    ];
    return { lines, printed: Object.fromEntries(writer.entries) };
  });
}

function present<T>(items: (T | false | undefined)[] = []): T[] {
  return items.filter((item): item is T => !!item);
}

/** None, if the callback took it apart and the collection is no array. */
function itemOf(witness: Witness): Operand[] {
  const { name = 'item', item, items, index } = witness;
  if ('item' in witness) return [[name, item]];
  return attempt((): Operand[] => (Array.isArray(items) ? [[name, items[index as number]]] : [])) ?? [];
}

function everyOperandOf(witness: Witness): Operand[] {
  const inner = present(witness.witnesses).flatMap(everyOperandOf);
  return [...itemOf(witness), ...Object.entries(evaluated(witness.values)), ...inner];
}

function indented(lines: string[]): string[] {
  return lines.map((line) => '  ' + line);
}

class Writer {
  /** What the lines so far have shown. */
  readonly entries: Entry[] = [];
  readonly #shown: Operand[] = [];
  readonly #condition: string;
  readonly #secrets: Secrets;

  constructor(condition: string, secrets: Secrets) {
    this.#condition = condition;
    this.#secrets = secrets;
  }

  message(message: unknown): string[] {
    if (message === undefined) return [];
    return typeof message === 'string'
      ? messageLines(this.#secrets.scrub(message.slice(0, MAX_SCRUBBED)))
      : [printValue(message, this.#secrets)];
  }

  scope(scope: Scope): string[] {
    const { operands, witnesses } = scope;
    const searched = [...scope.searching, ...witnesses.map(({ list }) => list)];
    // A revoked proxy refuses even the few questions that this asks.
    const relevant = attempt(() => relevantOperands(operands, this.#condition, searched)) ?? operands;
    return [
      ...relevant.filter((operand) => !this.#isShown(operand)).map((operand) => this.#line(operand, scope)),
      ...witnesses.flatMap((witness) => this.#witness(witness, scope)),
    ];
  }

  arguments(args: Operand[]): string[] {
    const scope = { operands: [], witnesses: [], searching: [], isSecret: false };
    const lines = args
      .filter((argument) => !this.#isShown(argument))
      .map((argument) => this.#line(argument, scope));
    if (!lines.length) return [];
    return [lines.length < args.length ? 'other arguments:' : 'arguments:', ...indented(lines)];
  }

  #witness(witness: Witness, outer: Scope): string[] {
    const { list, index } = witness;
    const item = itemOf(witness);
    const scope = {
      operands: [...item, ...Object.entries(evaluated(witness.values))],
      witnesses: present(witness.witnesses),
      searching: [...outer.searching, list],
      isSecret: outer.isSecret || isSecretOperand(list) || isSecretName(index),
    };
    const place =
      index === null
        ? `an item of ${oneLine(list)}`
        : `${oneLine(list)}[${printValue(index, this.#secrets)}]`;
    const lines = [...item.map((operand) => this.#line(operand, scope)), ...this.scope(scope)];
    return [`fails at ${place}:`, ...indented(lines)];
  }

  #isShown([source, value]: Operand): boolean {
    return this.#shown.some((shown) => shown[0] === source && Object.is(shown[1], value));
  }

  #line(operand: Operand, scope: Scope): string {
    const source = oneLine(operand[0]);
    const text = this.#isSecret(operand, scope) ? REDACTED : this.#print(operand, scope);
    this.#shown.push(operand);
    this.entries.push([source, text]);
    return `${source} = ${text}`;
  }

  /** What is compared with a password is an attempt at it, and what a key named like one looks up is one. */
  #isSecret([source, value]: Operand, { operands, isSecret }: Scope): boolean {
    if (!canBeSecret(value) || isLength(source)) return false;
    const namesSecret = (text: string): boolean =>
      isSecretOperand(text) || keysIn(text, operands).some(([, key]) => isSecretName(key));
    const others = comparedWith(source, this.#condition, operands).map(([other]) => other);
    return isSecret || [source, ...others].some(namesSecret);
  }

  #print([source, value]: Operand, { operands }: Scope): string {
    if (typeof value !== 'string') return printValue(value, this.#secrets);
    // A function may be what compares them, as in `isEqual(a, b)`.
    const alike = operands.filter(([, other]) => typeof other === 'string' && beginAlike(value, other));
    for (const [, other] of [...comparedWith(source, this.#condition, operands), ...alike]) {
      const difference = printDifference(value, other, this.#secrets);
      if (difference) return difference;
    }
    return printValue(value, this.#secrets);
  }
}
