// Writes contracts into the JSDoc of one declaration file, in place of those that an earlier run wrote.
import { readOutput, writeOutput } from '../disk.ts';
import { addition, applyEdits, hasContracts, removal } from './comment.ts';
import { DeclarationMap } from './map.ts';
import type { FindOrigin } from './origins.ts';
import { outlineOf, parseDeclarations } from './outline.ts';
import { linksOf } from './source.ts';
import { notesFor } from './wording.ts';

export interface Annotated {
  /** The number of declarations that have a contract. */
  contracts: number;
  changed: boolean;
}

export function annotate(file: string, findOrigin: FindOrigin): Annotated {
  const before = readOutput(file)!;
  const map = DeclarationMap.of(file);
  const comments = hasContracts(before) ? parseDeclarations(before).comments! : [];
  const removals = comments.flatMap((comment) => removal(before, comment));
  if (map?.countsContracts) map.follow(before, removals);

  const text = applyEdits(before, removals);
  const ast = parseDeclarations(text);
  const context = { file, ast, map, outline: outlineOf(ast.program.body), links: linksOf(ast.program.body) };
  const additions = context.outline
    .flatMap((declared) => {
      const origin = findOrigin(declared, context);
      return origin ? notesFor(declared, origin) : [];
    })
    .filter(({ blocks }) => blocks.length)
    .map(({ node, blocks }) => addition(text, node, blocks))
    .sort((a, b) => a.start - b.start);

  const changed = writeOutput(file, applyEdits(text, additions));
  if (map && (additions.length || map.countsContracts)) {
    map.follow(text, additions);
    map.write(additions.length > 0);
  }
  return { contracts: additions.length, changed };
}
