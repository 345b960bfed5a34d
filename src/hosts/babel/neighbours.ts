/* The other plugins and macros in a run of Babel. `self` is the key of the plugin that has called us. */

import type * as Babel from '@babel/core';
import type * as t from '@babel/types';

interface LoadedPlugin {
  key?: string;
  visitor?: object;
  post?: unknown;
  options?: { isMacrosName?: unknown };
}

const OTHER_MACRO = /(?<!['"]contract)[./]macro(\.c?js)?['"]/;

export function pluginsOf({ opts }: Babel.BabelFile): LoadedPlugin[] {
  return (opts.plugins ?? []) as LoadedPlugin[];
}

export function hasOtherPlugin(file: Babel.BabelFile, self: string | undefined): boolean {
  const isIdle = ({ key, visitor = {}, post }: LoadedPlugin): boolean =>
    key === self || (!post && Object.keys(visitor).every((name) => name.startsWith('_')));
  return !!file.opts.presets?.length || !pluginsOf(file).every(isIdle);
}

export function mayHaveOtherMacro(file: Babel.BabelFile, self: string | undefined): boolean {
  const { code } = file;
  if (!code || OTHER_MACRO.test(code)) return true;
  if (pluginsOf(file).some(({ key, options }) => key === self && options?.isMacrosName)) return true;
  // A plugin before us may have added an import, or resolved an alias.
  const mayImport = (node: t.Node): boolean =>
    !node.loc || (node.type === 'ImportDeclaration' && OTHER_MACRO.test(`'${node.source.value}'`));
  return hasOtherPlugin(file, self) && (/\brequire\s*\(/.test(code) || file.path.node.body.some(mayImport));
}

/** The statement at which babel-plugin-macros has called us. */
export function currentStatement(program: Babel.NodePath<t.Program>): Babel.NodePath | undefined {
  return program.get('body', false).findLast(({ contexts }) => contexts.length);
}

/**
 * babel-plugin-macros has listed the old statements, and would miss the `require` of another macro in a new one.
 * Gives a function that adds the new ones to its list, but for the one that it is in, where it goes on by itself.
 */
export function requeuer(program: Babel.NodePath<t.Program>, current: Babel.NodePath): () => void {
  const listed = new Set(program.node.body);
  const { loc } = current.node;
  return () => {
    for (const path of program.get('body'))
      if (!listed.has(path.node) && !(loc && path.node.loc === loc)) current.requeue(path);
  };
}
