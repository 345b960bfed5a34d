/* Puts the hooks into Node, in whichever way this release of Node has. Importing this file does nothing. */

import Module, { type LoadFnOutput, type ResolveFnOutput, type ResolveHookContext } from 'node:module';
import { pathToFileURL } from 'node:url';
import { isMainThread, MessageChannel, parentPort } from 'node:worker_threads';
import type { Options } from '../../../options.ts';
import { nodeEnv } from '../../transform/project.ts';
import { inDist } from '../../transform/dist.ts';
import { joinRun } from '../../transform/run-warnings.ts';
import { configure, type Settings } from './compile.ts';
import { withWrittenDefault } from './interop.ts';
import { loadOwn, type LoadContext, withContracts } from './load.ts';
import { Peer } from './peer.ts';
import { hookRequire } from './require.ts';
import { candidatesFor, resolveFirst } from './resolve.ts';

type Hook<Context, Result> = (
  target: string,
  context: Context,
  next: (target: string, context: Context) => Result,
) => Result;

const { registerHooks } = Module as {
  registerHooks?: (hooks: {
    resolve: Hook<ResolveHookContext, ResolveFnOutput>;
    load: Hook<LoadContext, LoadFnOutput>;
  }) => void;
};

export interface Installation {
  options: Options;
  envName?: string;
  /** Texts to compile in place of what is on disk, by the real path of the file. */
  sources?: Record<string, string>;
}

type Configure = (settings: Settings) => void;

/** The ES module and the CommonJS build of this file may both be loaded, and must share one set of hooks. */
const INSTALLED = Symbol.for('contract.macro/register');
const shared = globalThis as { [INSTALLED]?: Configure };

export function areHooksInstalled(): boolean {
  return INSTALLED in shared;
}

/** A second call only changes the settings. */
export function installHooks({ options, envName = nodeEnv(), sources = {} }: Installation): void {
  // `--require` runs in Node's own thread for hooks too, which is the one worker with no parent to talk to.
  if (!isMainThread && !parentPort) return;
  shared[INSTALLED] ??= install();
  // Read now, so that a program that changes its folder or its environment is still compiled one way.
  shared[INSTALLED]({ project: { root: process.cwd(), envName, options }, sources });
}

function install(): Configure {
  process.setSourceMapsEnabled(true);
  joinRun();
  return hasCompleteHooks() ? hookThisThread() : hookThroughAnotherThread();
}

/** Node has had `registerHooks` since 22.15, but at first it gave imported CommonJS a `require` with parts missing. */
function hasCompleteHooks(): boolean {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  return major >= 26 || (major === 25 && minor >= 9) || (major === 24 && minor >= 21);
}

function hookThisThread(): Configure {
  registerHooks!({
    resolve: (specifier, context, next) =>
      withWrittenDefault(
        resolveFirst(candidatesFor(specifier, context), (candidate) => next(candidate, context)),
        context,
      ),
    load: (url, context, next) => loadOwn(url, context) ?? withContracts(url, next(url, context)),
  });
  return configure;
}

function hookThroughAnotherThread(): Configure {
  const { port1: here, port2: there } = new MessageChannel();
  const importThread = new Peer(here);
  hookRequire(importThread);
  Module.register(pathToFileURL(inDist('register-thread.mjs')), { data: there, transferList: [there] });
  return (settings) => {
    configure(settings);
    importThread.tell({ settings });
  };
}
