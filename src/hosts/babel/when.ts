/* Turns the text of the option `when` into an expression that may stand in any function. */

import type * as t from '@babel/types';
import { OptionError } from '../../options.ts';

type Types = Pick<typeof t, 'traverseFast' | 'removePropertiesDeep'>;

/** `parse` and `types` are those of the Babel in use. */
export function parseWhen(text: string, parse: () => t.Expression, types: Types): t.Expression {
  try {
    const expression = parse();
    types.traverseFast(expression, (node) => {
      if (/^(AwaitExpression|Super)$/.test(node.type) || (node === expression && text.trim() === 'yield'))
        throw new SyntaxError();
    });
    return types.removePropertiesDeep(expression);
  } catch {
    throw new OptionError(
      `the option \`when\` must be one JavaScript expression, with no await, yield or super, not ${JSON.stringify(text)}.`,
    );
  }
}
