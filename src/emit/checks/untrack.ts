/*
 * The option `untrack`. In a reactive program a read subscribes the running effect, so each check runs inside the
 * framework's own function for reading without that.
 *
 *   assert(cart.total >= 0);    →    __untrack(() => { if (!(cart.total >= 0)) __fail(…); });
 *
 * An async clause is untracked as far as its first `await`. No effect is running when it goes on.
 */
import type * as t from '@babel/types';
import type { Framework, Untracker } from '../../options.ts';
import * as b from '../ast/build.ts';
import { callRuntime, type Context } from '../context.ts';
import type { FileState } from '../file-state.ts';

/** Vue exports no such function. runtime/untrack.ts makes one from what it does export. */
const EXPORTS: Record<Exclude<Framework, 'vue'>, { from: string; name: string }> = {
  mobx: { from: 'mobx', name: 'untracked' },
  svelte: { from: 'svelte', name: 'untrack' },
  solid: { from: 'solid-js', name: 'untrack' },
  preact: { from: '@preact/signals-core', name: 'untracked' },
  angular: { from: '@angular/core', name: 'untracked' },
};

/** The file's function of the shape `(run) => run()`, if it has the option. */
export function untrackFunction({ file }: Context): string | undefined {
  if (!file.settings.untrack.length) return undefined;
  return (file.untrackFunction ??= file.names.take('__untrack'));
}

/** An expression that may read the user's objects. It must not await. */
export function untracked(expression: t.Expression, context: Context): t.Expression {
  const untrack = untrackFunction(context);
  return untrack ? b.call(untrack, [b.arrow([], expression)]) : expression;
}

/** Checks, which must declare nothing for the code after them. They may await, and may return a failure. */
export function untrackedChecks(statements: t.Statement[], context: Context): t.Statement[] {
  const untrack = statements.length > 0 && untrackFunction(context);
  if (!untrack) return statements;
  const { tree } = context.file;
  const waits = tree.awaits(statements);
  const call = b.call(untrack, [b.arrow([], statements, waits)]);
  const outcome = waits ? b.wait(call) : call;
  if (!tree.someOwn(statements, ({ type }) => type === 'ReturnStatement')) return [b.statement(outcome)];
  const failure = context.names.take('__failure');
  return [b.declare('const', [failure, outcome]), b.ifThen(failure, [b.returns(failure)])];
}

/** The framework puts frames of its own on the stack, so a check's function has to be found there by its name. */
export function flagsWhenUntracked(flags: string[], { settings }: FileState): string[] {
  return settings.untrack.length ? [...flags, 'nested'] : flags;
}

/** Declares the function, if a check has used it. A declaration is ready even for a call from an import cycle. */
export function declareUntrack(context: Context): t.Statement[] {
  const { settings, untrackFunction: name } = context.file;
  if (!name) return [];
  const run = context.names.take('__run');
  const [innermost, ...others] = settings.untrack.toReversed();
  const call = others.reduce(
    (inner, untracker) => callUntracker(untracker, b.arrow([], inner), context),
    callUntracker(innermost!, b.id(run), context),
  );
  return [{ ...b.functionDeclaration(name, [b.returns(call)]), params: [b.id(run)] }];
}

function callUntracker(untracker: Untracker, run: t.Expression, context: Context): t.Expression {
  const imported = (from: string, name: string): string => {
    const local = context.file.names.take('__' + (name === 'default' ? 'untrack' : name));
    context.file.otherImports.push({ from, name, local });
    return local;
  };
  if (untracker === 'vue') {
    const parts = [imported('vue', 'ReactiveEffect'), imported('vue', 'effectScope')];
    return callRuntime(context, 'untrackInVue', [...parts, run]);
  }
  const { from, name } = typeof untracker === 'string' ? EXPORTS[untracker] : untracker;
  return b.call(imported(from, name), [run]);
}
