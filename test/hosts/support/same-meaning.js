import { transformSync } from '@babel/core';
import { generate } from '@babel/generator';
import { expect } from 'vitest';
import plugin from '../../../src/hosts/babel/plugin.ts';
import { parseSource } from '../../../src/hosts/transform/parse.ts';
import { transform } from '../../../src/hosts/transform/transform.ts';

/** A text's syntax tree, printed with no comments and no layout of its own. */
export const meaningOf = (code, filename) =>
  generate(parseSource(code, filename), { comments: false, compact: true }).code.replaceAll('\r\n', '\n');

/** Requires the spliced text to have the syntax tree of the Babel plugin's output, and gives the spliced result. */
export function expectSameAsBabel(code, name, options = {}) {
  const filename = `/app/${name}`;
  const place = { filename, root: '/app', envName: 'development' };
  const parseAsWeDo = () => ({ parserOverride: (text) => parseSource(text, filename) });
  const reprinted = transformSync(code, {
    ...place,
    babelrc: false,
    configFile: false,
    comments: false,
    plugins: [parseAsWeDo, [plugin, options]],
  });
  const spliced = transform(code, { ...place, options }) ?? { code };
  expect(meaningOf(spliced.code, filename), spliced.code).toBe(meaningOf(reprinted.code, filename));
  return spliced;
}
