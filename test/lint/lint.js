import contracts from 'contract.macro/eslint';
import { Linter } from 'eslint';

const linter = new Linter();

/** What real ESLint says of a text, under the recommended config and perhaps a parser. */
export function lint(code, filename = 'case.js', languageOptions = {}) {
  const files = ['**/*.{js,cjs,jsx,ts,vue,svelte}'];
  return linter.verify(code, [contracts.configs.recommended, { files, languageOptions }], { filename });
}

/** The text after one of a message's suggestions, as an editor applies it. */
export function applied(code, { suggestions }, choice = 0) {
  const { range, text } = suggestions[choice].fix;
  const bom = code.startsWith('\uFEFF') ? 1 : 0;
  return code.slice(0, range[0] + bom) + text + code.slice(range[1] + bom);
}

export const rulesOf = (messages) =>
  messages.map(({ ruleId, message }) => ruleId?.replace('contract/', '') ?? message);

/** The text that a message underlines, if that is on one line. */
export function markedBy({ line, column, endColumn }, code) {
  const lines = code.replace(/^\uFEFF/, '').split('\n');
  return lines[line - 1].slice(column - 1, endColumn - 1);
}
