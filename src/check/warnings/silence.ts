// The comment that silences a warning: `// contract-macro-ignore always-true -- why`.
import type * as t from '@babel/types';
import type { Model } from '../../model.ts';

/** Habits from other tools are accepted too: `@contract-ignore`, `contract-macro-disable-next-line`. */
const DIRECTIVE =
  /(?:\/\/|\/\*+)\s*@?contract(?:[-.]macro)?[- ](?:ignore|disable)(?:(?:-next)?-line)?(?![\w-])(.*)/;
const CODES = /^[\s:,]*((?:[a-z]+(?:-[a-z]+)+[\s,]*)*)/;
const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/;

/**
 * The comment stands on the line of the warning or alone on the line before it. The first line of the clause or
 * `assert` counts too, since a formatter may move the condition down. It is read from the text, because a host's
 * parser may keep no comments.
 */
export function isSilenced(model: Model, node: t.Node, code: string): boolean {
  const { source, tree, clauses, uses } = model;
  if (!DIRECTIVE.test(source.code)) return false;
  const lines = source.code.split(LINE_BREAK);
  const check = tree.closest(node, (outer) => clauses.has(outer) || uses.get(outer)?.type === 'assert');
  return [node, check ?? node].some((place) => {
    const { line } = source.positionOf(place);
    const before = lines[line - 2] ?? '';
    return silences(lines[line - 1] ?? '', code) || (/^\s*\/[/*]/.test(before) && silences(before, code));
  });
}

/** A comment that names no code silences all. */
function silences(line: string, code: string): boolean {
  const rest = DIRECTIVE.exec(line)?.[1];
  if (rest === undefined) return false;
  const named = CODES.exec(rest)![1]!;
  return !named || named.split(/[\s,]+/).includes(code);
}
