// All that the plugin has to say about one file.
import type { Rule } from 'eslint';
import { CompileError } from '../diagnostics.ts';
import { isParseError } from '../hosts/transform/parse.ts';
import { analyseFile, oncePerFile } from './analysis.ts';
import { annotationFindings } from './annotations.ts';
import type { Finding } from './finding.ts';

export const findingsOf = oncePerFile((context: Rule.RuleContext): Finding[] => {
  try {
    return analyseFile(context).flatMap((analysis) => [
      ...analysis.errors.all,
      ...analysis.warnings.all,
      ...annotationFindings(analysis, context),
    ]);
  } catch (error) {
    return [findingFor(error)];
  }
});

/** What stops the compiler before its rules run stops a build too, so it is reported and not thrown. */
function findingFor(error: unknown): Finding {
  if (error instanceof CompileError) return error;
  if (isParseError(error)) {
    const { file, line, column } = error.loc;
    const reason = error.message
      .split('\n')[0]!
      .replace(`${file}: `, '')
      .replace(/\.? \(\d+:\d+\)$/, '');
    const place = { line, column };
    const fix = 'Mend the syntax. Until then, the contracts of this file are not checked.';
    return {
      code: 'syntax',
      reason: `The compiler cannot parse this: ${reason}.`,
      fix,
      loc: place,
      end: place,
      suggestions: [],
    };
  }
  if (!(error instanceof RangeError)) throw error;
  const top = { line: 1, column: 0 };
  const fix = 'Move the inner part into a function of its own.';
  return {
    code: 'too-deep',
    reason: 'This file nests too deeply to compile.',
    fix,
    loc: top,
    end: top,
    suggestions: [],
  };
}
