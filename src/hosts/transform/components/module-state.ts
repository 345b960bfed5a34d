/*
 * The compiler declares what the checks of a script share, such as `var __busy`, at the top of that script. In the script
 * that runs for each instance of a component, two kinds of code cannot use it there:
 *
 * - Vue moves the arguments of `defineProps` and the like out of the instance, and refuses any that mention its variables.
 * - Svelte makes a variable reactive if a `$:` mentions it, so each check would start another update, without end.
 *
 * What such code mentions is therefore moved to the component's other script, which runs once.
 */

import { generate } from '@babel/generator';
import * as t from '@babel/types';
import { languageOf } from './scan.ts';
import { isReactiveStatement, withoutModuleWarning } from './svelte.ts';

type Framework = 'vue' | 'svelte';

const HOISTED_BY_VUE = /^(?:define(?:Props|Emits|Model|Options)|withDefaults)$/;

/** Parts the expanded statements of an instance's script into those that stay, and those for the module's script. */
export function splitModuleState(
  statements: t.Statement[],
  framework: Framework,
): { own: t.Statement[]; shared: t.Statement[] } {
  if (!statements.some(isGeneratedState)) return { own: statements, shared: [] };
  const users = statements.filter(framework === 'vue' ? holdsHoistedCall : isReactiveStatement);
  const mentioned = new Set(users.flatMap(generatedNamesIn));
  const isMentioned = (id: t.Node | null | undefined): boolean =>
    t.isIdentifier(id) && mentioned.has(id.name);

  const own: t.Statement[] = [];
  const shared: t.Statement[] = [];
  for (const node of statements) {
    if (!isGeneratedState(node)) own.push(node);
    else if (node.type === 'FunctionDeclaration')
      (framework === 'vue' && isMentioned(node.id) ? shared : own).push(node);
    else {
      const moved = node.declarations.filter(({ id }) => isMentioned(id));
      const staying = node.declarations.filter((item) => !moved.includes(item));
      if (moved.length) shared.push(t.variableDeclaration('var', moved));
      if (staying.length) own.push({ ...node, declarations: staying });
    }
  }
  if (framework === 'vue') return { own, shared };
  const variables = shared.flatMap((node) => Object.keys(t.getOuterBindingIdentifiers(node)));
  const usesShared = (node: t.Node): boolean =>
    generatedNamesIn(node).some((name) => variables.includes(name));
  return {
    own: own.map((node) =>
      isReactiveStatement(node) && usesShared(node) ? withoutModuleWarning(node) : node,
    ),
    shared,
  };
}

/** A script to hold the shared statements, for a component that has only the one that `instanceTag` opens. */
export function moduleScript(shared: t.Statement[], framework: Framework, instanceTag: string): string {
  const language = languageOf(instanceTag);
  // Vue requires one language of both scripts. Svelte 4 and 5 both know `context`.
  const attributes = framework === 'svelte' ? ' context="module"' : language ? ` lang="${language}"` : '';
  return `<script${attributes}>${generate(t.program(shared), { concise: true }).code}</script>`;
}

function isGeneratedState(node: t.Statement): node is t.VariableDeclaration | t.FunctionDeclaration {
  if (node.loc) return false;
  return node.type === 'FunctionDeclaration' || (node.type === 'VariableDeclaration' && node.kind === 'var');
}

function holdsHoistedCall(node: t.Statement): boolean {
  if (node.type === 'ExpressionStatement') return isHoistedCall(node.expression);
  return node.type === 'VariableDeclaration' && node.declarations.some(({ init }) => isHoistedCall(init));
}

function isHoistedCall(node: t.Expression | null | undefined): boolean {
  if (t.isTSAsExpression(node) || t.isTSSatisfiesExpression(node) || t.isTSNonNullExpression(node))
    return isHoistedCall(node.expression);
  return t.isCallExpression(node) && t.isIdentifier(node.callee) && HOISTED_BY_VUE.test(node.callee.name);
}

/** The names in a statement that the compiler may have chosen. It also declares some variables of the user's anew. */
function generatedNamesIn(root: t.Node): string[] {
  const names: string[] = [];
  t.traverseFast(root, (node) => {
    if (node.type === 'Identifier' && !node.loc && node.name.startsWith('__')) names.push(node.name);
  });
  return names;
}
