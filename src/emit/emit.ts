import type * as t from '@babel/types';
import type { Model } from '../model.ts';
import * as b from './build.ts';
import { planClasses } from './class-plan.ts';
import { rootContext, type FileState, type Target } from './context.ts';
import { gather } from './gather.ts';
import { importRuntime } from './imports.ts';
import { FileNames } from './names.ts';
import { rewriteStatement } from './rewrite.ts';
import { withoutDirective } from './value.ts';
import { statementsShadowingWhen } from './when.ts';

/** Model → the program's new statements. */
export function emit(model: Model, target: Target): t.Statement[] {
  const { program } = model.tree;
  const file: FileState = {
    ...model,
    ...target,
    names: new FileNames(model),
    touched: model.tree.withAncestors([...model.uses.keys(), ...model.imports.map(({ node }) => node)]),
    hasFlags: [...model.uses.values()].some(({ type }) => type === 'debug' || type === 'version'),
    guards: new Map(),
    plans: new Map(),
    anchors: new Map(),
    nameCounts: new Map(),
  };
  planClasses(file);

  const context = rootContext(file, file.names.localsFor(program));
  const shadowing = statementsShadowingWhen(file);
  const body = gather(program.body, (node) =>
    rewriteStatement(node, shadowing.has(node) ? { ...context, whenIsShadowed: true } : context),
  );

  const afterImports = body.findIndex((node) => node.type !== 'ImportDeclaration');
  body.splice(afterImports < 0 ? body.length : afterImports, 0, ...moduleState(file));
  // First, so that the runtime has loaded before an import cycle can call into this file.
  const statements = withoutDirective([...importRuntime(file), ...body]);
  keepOpeningComments(program, statements);
  return statements;
}

function moduleState({ guards, when, whenFunction, tree }: FileState): t.Statement[] {
  const state: t.Statement[] = guards.size ? [b.declare('var', ...guards.values())] : [];
  if (!whenFunction) return state;
  return [...state, b.functionDeclaration(whenFunction, [b.returns(tree.clone(when!))])];
}

/** A licence or a pragma belongs to the file, and not to the import that it happens to stand above. */
function keepOpeningComments(program: t.Program, statements: t.Statement[]): void {
  const [opening] = program.body;
  if (!opening?.leadingComments) return;
  if (statements.length) b.commented(statements, { ...opening, trailingComments: null });
  else program.innerComments = opening.leadingComments;
}
