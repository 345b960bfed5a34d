/* The hooks for `import` in older releases of Node, which run them in a thread of their own. */

import type { InitializeHook, LoadFnOutput, LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { facadeOf } from './facade.ts';
import { withWrittenDefault } from './interop.ts';
import { loadOwn, withContracts } from './load.ts';
import { Peer } from './peer.ts';
import { candidatesFor } from './resolve.ts';

const PROLOGUE = /^(?:#!.*\n)?(?:(?:\s|\/\/.*\n|\/\*(?:(?!\*\/)[^])*\*\/)*["']use strict["'];)?/;
const FULL_REQUIRE = "require = require('node:module').createRequire(__filename);";

let mainThread: Peer;
let entryPoint: string | undefined;

export const initialize: InitializeHook<MessagePort> = (port) => {
  mainThread = new Peer(port);
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  mainThread.catchUp();
  const candidates = candidatesFor(specifier, context);
  for (let step = candidates.next(); ;) {
    try {
      const resolved = await next(step.value, context);
      if (!context.parentURL) entryPoint = resolved.url;
      return withWrittenDefault(resolved, context);
    } catch (error) {
      step = candidates.next(error);
    }
  }
};

export const load: LoadHook = async (url, context, next) => {
  mainThread.catchUp();
  const own = loadOwn(url, context);
  if (own?.format === 'commonjs') return { ...own, source: asCommonJs(url, String(own.source)) };
  const loaded = own ?? withContracts(url, await next(url, context));
  return loaded.format === 'module' ? runOnce(url, loaded) : loaded;
};

/**
 * Without a source, Node hands the file to its CommonJS loader. With one it can see the named exports, but gives
 * the file a `require` that has no cache and cannot load an ES module.
 */
function asCommonJs(url: string, source: string): string | undefined {
  return url === entryPoint ? undefined : source.replace(PROLOGUE, `$&${FULL_REQUIRE}`);
}

/** Sees that a module runs once, though it is both required and imported. A query or a hash asks for a copy of its own. */
function runOnce(url: string, loaded: LoadFnOutput): LoadFnOutput {
  if (!url.startsWith('file:') || /[?#]/.test(url)) return loaded;
  const filename = fileURLToPath(url);
  const exports = mainThread.exportsOfRequired(filename);
  if (exports) return { ...loaded, source: facadeOf(filename, exports, { whole: false }) };
  mainThread.tell({ imported: filename });
  return loaded;
}
