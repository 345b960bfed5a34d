/* Expands the scripts of a component, and fits the result to what its framework does with a script. */

import * as t from '@babel/types';
import type { Warning } from '../../babel/warnings.ts';
import type { Framework } from './blocks.ts';
import { holdBlocksInPlace } from './in-place.ts';
import { moduleScript, splitModuleState } from './module-state.ts';
import { generatedLookingNames, reserveNames, withAstroExports } from './scripts.ts';

export interface Expansion {
  /** The script's statements as they stand in the text. */
  written: t.Program;
  statements: t.Statement[];
  warnings: Warning[];
}

export interface ExpandedFile {
  /** One for each script that changes, in the order of the text. */
  expansions: Expansion[];
  /** Text for the end of the file, where it moves nothing. */
  appendix?: string;
}

export function expandComponent(
  scripts: t.File[],
  text: string,
  framework: Framework,
  expandScript: (ast: t.File) => Expansion | undefined,
): ExpandedFile {
  const taken = generatedLookingNames(text);
  const expansions = scripts.flatMap((ast) => {
    if (framework !== 'vue') holdBlocksInPlace(ast.program);
    const reserved = reserveNames(ast.program, taken);
    const expansion = expandScript(ast);
    if (!expansion) return [];
    const statements = expansion.statements.filter((node) => node !== reserved);
    for (const node of statements) taken.push(...Object.keys(t.getOuterBindingIdentifiers(node)));
    return { ...expansion, statements: framework === 'astro' ? withAstroExports(statements) : statements };
  });
  return framework === 'astro' ? { expansions } : withModuleState(expansions, scripts, text, framework);
}

/** Moves what cannot stay in the script of each instance to the other script, which is made if there is none. */
function withModuleState(
  expansions: Expansion[],
  scripts: t.File[],
  text: string,
  framework: 'vue' | 'svelte',
): ExpandedFile {
  const instance = expansions.find(({ written }) => opensInstance(tagOf(written, text), framework));
  if (!instance) return { expansions };
  const { written, statements } = instance;
  const { own, shared } = splitModuleState(statements, framework);
  instance.statements = own;
  if (!shared.length) return { expansions };

  const other = scripts.find(({ program }) => program.start !== written.start)?.program;
  if (!other) return { expansions, appendix: moduleScript(shared, framework, tagOf(written, text)) };
  const module = expansions.find((expansion) => expansion !== instance) ?? unexpanded(other);
  module.statements = [...module.statements, ...shared];
  return { expansions: other.start! < written.start! ? [module, instance] : [instance, module] };
}

function tagOf({ start }: t.Program, text: string): string {
  return text.slice(text.lastIndexOf('<script', start! - 1), start!);
}

function opensInstance(tag: string, framework: 'vue' | 'svelte'): boolean {
  return framework === 'vue' ? /\s(?:setup|vapor)\b/.test(tag) : !/\s(?:module|context)\b/.test(tag);
}

function unexpanded(program: t.Program): Expansion {
  const written = asWritten(program);
  return { written, statements: written.body, warnings: [] };
}

/** A component's script has been given statements that are not in its text. */
export function asWritten(program: t.Program): t.Program {
  return { ...program, body: program.body.filter(({ loc }) => loc) };
}
