/*
 * By default ts-loader checks the types of what it is handed, and writes declarations from it. Expanded code does not
 * type-check. So we hand it the source ourselves, for its errors and declarations, and then turn the ts-loader in
 * the chain into a second instance that only emits.
 */

import { type LoaderContext, optionsAt, runOnTheSide } from './side-run.ts';

interface TsOptions {
  transpileOnly?: boolean;
  happyPackMode?: boolean;
  instance?: string;
  compilerOptions?: object;
}

const TS_LOADER = /[\\/]ts-loader[\\/](?:dist[\\/])?index\.js$/;

const ONLY_EMIT = {
  noEmitOnError: false,
  declaration: false,
  declarationMap: false,
  declarationDir: null,
  composite: false,
  incremental: false,
  tsBuildInfoFile: null,
};

const beforeRebuild = new WeakMap<object, (() => void)[]>();

/**
 * In watch mode ts-loader keeps the list of some module's loaders, and has those before itself prepare each changed
 * file. It would then check our expansion, if the bundler did not refuse the request. So we leave those lists first.
 */
export function hideFromWatchMode(context: LoaderContext): void {
  const { loaders = [], loaderIndex = 0, _compiler: compiler } = context;
  if (tsLoaderIndex(context) < 0 || !compiler?.hooks) return;
  if (!beforeRebuild.has(compiler)) {
    beforeRebuild.set(compiler, []);
    compiler.hooks.watchRun.tap('contract.macro', () => {
      for (const task of beforeRebuild.get(compiler)!.splice(0)) task();
    });
  }
  const ours = loaders[loaderIndex]!;
  beforeRebuild.get(compiler)!.push(() => loaders.splice(loaders.indexOf(ours), 1));
}

/** Calls `done` at once if no ts-loader that checks types comes after this loader. */
export function checkTypesOnSource(context: LoaderContext, source: string, done: () => void): void {
  const index = tsLoaderIndex(context);
  if (index < 0) return done();
  const options = optionsAt(context, index) as TsOptions;
  if (options.transpileOnly || options.happyPackMode) return done();

  const forEmit = {
    ...options,
    instance: options.instance && `${options.instance}, expanded`,
    reportFiles: ['!**'],
    compilerOptions: { ...options.compilerOptions, ...ONLY_EMIT },
  };
  const { getOptions } = context;
  context.getOptions = (...args) =>
    context.loaderIndex === index ? forEmit : getOptions.apply(context, args);

  const fail = context.async!();
  handSourceTo(index, options, context, source).then(done).catch(fail);
}

/** Its place among the loaders that are still to run, or -1. */
function tsLoaderIndex({ loaders = [], loaderIndex }: LoaderContext): number {
  return loaders.slice(0, loaderIndex).findLastIndex(({ path }) => TS_LOADER.test(path));
}

/** The loaders in between have their say first: vue-loader, for one, takes the script out of a component. */
async function handSourceTo(
  tsLoader: number,
  options: TsOptions,
  context: LoaderContext,
  source: string,
): Promise<void> {
  const { loaders = [], loaderIndex: own = 0 } = context;
  let text = source;
  for (let index = own - 1; index > tsLoader; index--)
    // vue-loader copies the rules, so ours may be in the chain twice.
    if (loaders[index]!.path !== loaders[own]!.path) text = await runOnTheSide(context, index, text);
  await runOnTheSide(context, tsLoader, text, options);
}
