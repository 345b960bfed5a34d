// Runs the compiler's analysis on the file that ESLint is linting. The text is parsed again, as a build parses
// it, so the findings are those of a build whatever parser ESLint was given.
import type * as t from '@babel/types';
import type { Rule } from 'eslint';
import { analyse, type Analysis } from '../compile.ts';
import { isFramework } from '../hosts/transform/components/blocks.ts';
import { inputOf } from '../hosts/transform/input.ts';
import { extensionOf, isParseError, SCRIPT_FILE } from '../hosts/transform/parse.ts';
import { IMPORTS_MACRO } from '../hosts/transform/project.ts';
import { parseScripts } from '../hosts/transform/transform.ts';

/** Shares a result between the rules, which all get the same `sourceCode`. */
export function oncePerFile<T>(compute: (context: Rule.RuleContext) => T): (context: Rule.RuleContext) => T {
  const results = new WeakMap<object, T>();
  return (context) => {
    if (!results.has(context.sourceCode)) results.set(context.sourceCode, compute(context));
    return results.get(context.sourceCode)!;
  };
}

/** ESLint also lints JSON, Markdown and CSS, whose text may name the macro too. */
export const usesMacro = oncePerFile(
  ({ sourceCode }) => sourceCode.ast.type === 'Program' && IMPORTS_MACRO.test(sourceCode.text),
);

/** One analysis for each script of the file. Throws a `ParseError`. */
export function analyseFile({ sourceCode: { text }, filename, cwd: root }: Rule.RuleContext): Analysis[] {
  return scriptsOf(text, { filename, root }).map((ast) => analyse(inputOf(ast, text, { filename, root })));
}

function scriptsOf(text: string, place: { filename: string; root: string }): t.File[] {
  if (SCRIPT_FILE.test(place.filename) || isFramework(extensionOf(place.filename)))
    return parseScripts(text, place);
  // Text from standard input has no name. What is no script at all belongs to a tool that we have no door for.
  for (const extension of ['js', 'ts', 'tsx']) {
    try {
      return parseScripts(text, { ...place, extension });
    } catch (error) {
      if (!isParseError(error)) throw error;
    }
  }
  return [];
}
