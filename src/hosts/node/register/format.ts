import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { traverse, types } from '@babel/core';
import { extensionOf } from '../../transform/parse.ts';
import { withoutBom } from '../../transform/transform.ts';

export type Format = 'module' | 'commonjs';

const COMMONJS_GLOBALS = ['require', 'module', 'exports', '__dirname', '__filename'];

/** As in Node: by the extension, then by the package's `type`, then by the syntax. */
export function formatOf(ast: types.File, filename: string): Format {
  const extension = extensionOf(filename);
  if (extension === 'mts') return 'module';
  if (extension === 'cts') return 'commonjs';
  const type = packageType(dirname(filename));
  if (type === 'module' || onlyRunsAsModule(ast)) return 'module';
  return type === 'commonjs' || ast.program.sourceType === 'script' || usesCommonJs(ast)
    ? 'commonjs'
    : 'module';
}

function packageType(folder: string): unknown {
  const manifest = join(folder, 'package.json');
  if (existsSync(manifest)) return JSON.parse(withoutBom(readFileSync(manifest, 'utf8'))).type;
  return dirname(folder) === folder ? undefined : packageType(dirname(folder));
}

function onlyRunsAsModule(ast: types.File): boolean {
  let found = Boolean(ast.program.extra?.topLevelAwait);
  types.traverseFast(ast, (node) => {
    found ||= node.type === 'MetaProperty' && node.meta.name === 'import';
  });
  return found;
}

function usesCommonJs(ast: types.File): boolean {
  let found = ast.program.body.some(
    (node) =>
      node.type === 'TSExportAssignment' ||
      (node.type === 'TSImportEqualsDeclaration' &&
        node.moduleReference.type === 'TSExternalModuleReference'),
  );
  traverse(ast, {
    Program(program) {
      found ||= COMMONJS_GLOBALS.some((name) => program.scope.hasGlobal(name));
      program.stop();
    },
  });
  return found;
}
