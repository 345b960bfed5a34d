/* Hands a parsed file to the compiler, with no run of Babel: no configuration is loaded, and nothing is traversed. */

import { generate } from '@babel/generator';
import { parseExpression } from '@babel/parser';
import * as t from '@babel/types';
import type { Input } from '../../compile.ts';
import { relativePath } from '../../paths.ts';
import { parseWhen } from '../babel/when.ts';

/** `code` is the text that the positions in `ast` count in. */
export function inputOf(
  ast: t.File,
  code: string,
  { filename, root }: { filename: string; root: string },
): Input {
  return {
    program: ast.program,
    code,
    root,
    file: relativePath(root, filename),
    visitorKeys: t.VISITOR_KEYS,
    stripsTypes: false,
    print: (node) => generate(node).code,
    parseWhen: (text) => parseWhen(text, () => parseExpression(text, { sourceType: 'module' }), t),
  };
}
