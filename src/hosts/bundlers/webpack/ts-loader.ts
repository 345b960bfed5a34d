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

/** Calls `done` at once if no ts-loader that checks types comes after this loader. */
export function checkTypesOnSource(context: LoaderContext, source: string, done: () => void): void {
  const index =
    context.loaders?.slice(0, context.loaderIndex).findLastIndex(({ path }) => TS_LOADER.test(path)) ?? -1;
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
