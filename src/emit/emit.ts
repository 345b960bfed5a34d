/*
 * Emission: the model of a file → its new statements. This file sets up the state, has rewrite.ts walk the program, and
 * adds what the walk found the file to need.
 *
 *   import { contract } from 'contract.macro';    →    import { fail as __fail } from "contract.macro/runtime";
 */
import type * as t from '@babel/types';
import type { Model } from '../model.ts';
import * as b from './ast/build.ts';
import { gather } from './ast/gather.ts';
import { withoutDirective } from './ast/keep-meaning.ts';
import { FileNames } from './ast/names.ts';
import { listClauses } from './checks/count.ts';
import { declareUntrack } from './checks/untrack.ts';
import { statementsShadowingWhen } from './checks/when.ts';
import { planClasses } from './class/plan.ts';
import { rewriteStatement, rootContext, type Context } from './context.ts';
import type { FileState, Target } from './file-state.ts';
import { rewriter } from './rewrite.ts';
import { importRuntime } from './runtime-import.ts';

export function emit(model: Model, target: Target): t.Statement[] {
  const { program } = model.tree;
  // The spreads come last. V8 gives an object that opens with one, and adds keys, a new shape each time.
  const file: FileState = {
    names: new FileNames(model.tree, (name) => isPartOfMacro(model, name)),
    touched: model.tree.withAncestors([...model.uses.keys(), ...model.imports.map(({ node }) => node)]),
    hasFlags: [...model.uses.values()].some(({ type }) => type === 'debug' || type === 'version'),
    guards: new Map(),
    variables: [],
    plans: new Map(),
    anchors: new Map(),
    nameCounts: new Map(),
    otherImports: [],
    counted: new Map(),
    ...model,
    ...target,
  };
  planClasses(file);

  const context = rootContext(file, rewriter);
  const shadowing = statementsShadowingWhen(file);
  const body = gather(program.body, (node) =>
    rewriteStatement(node, shadowing.has(node) ? { ...context, whenIsShadowed: true } : context),
  );

  const afterImports = body.findIndex((node) => node.type !== 'ImportDeclaration');
  body.splice(afterImports < 0 ? body.length : afterImports, 0, ...moduleState(context));
  // First, so that the runtime has loaded before an import cycle can call into this file.
  const statements = withoutDirective([...importRuntime(file), ...body]);
  keepOpeningComments(program, statements);
  return statements;
}

function isPartOfMacro({ tree, uses, imports }: Model, name: t.Node): boolean {
  return uses.has(name) || imports.some((item) => tree.contains(item.node, name));
}

/** What the checks of the whole file share. */
function moduleState(context: Context): t.Statement[] {
  const { guards, variables, when, whenFunction, tree } = context.file;
  const declared = [...guards.values(), ...variables];
  return [
    ...(declared.length ? [b.declare('var', ...declared)] : []),
    ...(whenFunction ? [b.functionDeclaration(whenFunction, [b.returns(tree.clone(when!))])] : []),
    ...declareUntrack(context),
    ...listClauses(context),
  ];
}

/** A licence or a pragma belongs to the file, and not to the import that it happens to stand above. */
function keepOpeningComments(program: t.Program, statements: t.Statement[]): void {
  const [opening] = program.body;
  if (!opening?.leadingComments) return;
  if (statements.length) b.commented(statements, { leadingComments: opening.leadingComments });
  else program.innerComments = opening.leadingComments;
}
