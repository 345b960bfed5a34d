/*
 * The `when` option, with which a library leaves it to the app's build whether checks run.
 *
 *   ⟨check⟩    →    if (process.env.NODE_ENV !== 'production') ⟨check⟩
 *
 * Every mention of the runtime stands under the expression itself, and never under a variable that holds it, so that
 * any minifier can fold it and drop the import.
 */
import type * as t from '@babel/types';
import { OptionError } from '../../options.ts';
import { isClass, isFunction, unwrap } from '../../syntax/nodes.ts';
import * as b from '../ast/build.ts';
import { callRuntime, type Context } from '../context.ts';
import type { FileState } from '../file-state.ts';

/** The `when` expression, as a list to spread into a conjunction. */
export function whenTests({ file, whenIsShadowed }: Context): t.Expression[] {
  if (!file.when) return [];
  if (!file.usesWhen) requireGlobalProcess(file);
  file.usesWhen = true;
  return [
    whenIsShadowed ? b.call((file.whenFunction ??= file.names.take('__when'))) : file.tree.clone(file.when),
  ];
}

/** A file may supply a name of `when` at its top level, but a function called `process` is not meant to. */
function requireGlobalProcess({ tree, source, settings }: FileState): void {
  if (!/(?<![.\w$])process\??\.env\b/.test(settings.when!)) return;
  const id = tree.scopes.bindings.find(({ name, owner }) => name === 'process' && owner === tree.program)
    ?.declarations[0];
  const holder = id && tree.parentOf(id);
  const value =
    holder?.type === 'VariableDeclarator' && holder.id === id && holder.init ? unwrap(holder.init) : holder;
  if (!id || !(isFunction(value) || isClass(value))) return;
  const { line, column } = source.positionOf(id);
  throw new OptionError(
    `the option \`when\` reads \`process.env\`, but ${source.file}:${line}:${column + 1} declares a \`process\` of its own. ` +
      'Rename it; `export { run as process }` keeps the public name.',
  );
}

export function underWhen(context: Context, statements: t.Statement[]): t.Statement[] {
  const [test] = statements.length ? whenTests(context) : [];
  return test ? [b.ifThen(test, statements)] : statements;
}

export function valueUnderWhen(
  context: Context,
  value: t.Expression,
  otherwise: t.Expression = b.nothing(),
): t.Expression {
  const [test] = whenTests(context);
  return test ? b.choose(test, value, otherwise) : value;
}

/** Tells the testing helpers that `when` was true and, if there is a `provided` value, that it holds a check. */
export function noteRun(context: Context, provided?: b.Value): t.Statement[] {
  if (!context.file.when) return [];
  const note = [b.statement(callRuntime(context, 'ran'))];
  return provided ? [b.ifThen(provided, note)] : note;
}

/** The top-level statements that declare, for themselves, a name that `when` uses. */
export function statementsShadowingWhen({ tree, when }: FileState): Set<t.Node | undefined> {
  const shadowing = new Set<t.Node | undefined>();
  if (!when) return shadowing;
  const names = new Set<string>();
  const collect = (node: t.Node): void =>
    node.type === 'Identifier'
      ? void names.add(node.name)
      : tree.eachChild(
          node,
          (child, key) => (key !== 'property' || ('computed' in node && node.computed)) && collect(child),
        );
  collect(when);
  for (const { name, owner, declarations } of tree.scopes.bindings) {
    if (owner === tree.program || !names.has(name)) continue;
    shadowing.add(tree.closest(declarations[0]!, (ancestor) => tree.parentOf(ancestor) === tree.program));
  }
  return shadowing;
}

/** Whether `when` is one that bundlers settle at build time, and that no program changes as it runs. */
export function isWhenFixed({ settings }: FileState): boolean {
  return /\bNODE_ENV\b|\bimport\.meta\.env\b/.test(settings.when ?? '');
}
