/* The hooks that Rollup, Rolldown and Vite have in common. */

import { formatWarning, unseen } from '../../babel/warnings.ts';
import { IMPORTS_MACRO } from '../../transform/project.ts';
import type { SourceMap } from '../../transform/source-map.ts';
import type { Output } from '../../transform/transform.ts';
import { MODULE_ID } from '../module.ts';

export const NAME = 'contract.macro';

/** Rolldown and newer releases of Rollup and Vite then call the hook only for the files that matter. */
export const FILTER = { id: MODULE_ID, code: IMPORTS_MACRO };

export interface Context {
  warn(warning: { message: string; pluginCode: string }): void;
}

export interface Compiled {
  code: string;
  map: SourceMap;
}

/** Shows the warnings that are not in `shown`, and gives the rest of the output as a hook returns it. */
export function handOver(
  context: Context,
  output: Output | undefined,
  shown: Set<string>,
): Compiled | undefined {
  if (!output) return undefined;
  for (const warning of unseen(output.warnings, shown))
    context.warn({ message: formatWarning(warning), pluginCode: warning.code });
  return { code: output.code, map: output.map };
}

/** Runs another plugin's hook, which may be a function or an object that holds one. */
export function callHook<Result>(hook: unknown, context: object, ...args: unknown[]): Result {
  const { handler = hook } = hook as { handler?: unknown };
  return (handler as (...args: unknown[]) => Result).apply(context, args);
}
