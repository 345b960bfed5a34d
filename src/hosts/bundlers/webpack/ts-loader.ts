/*
 * By default ts-loader checks the types of what it is handed, and writes declarations from it. Expanded code does not
 * type-check. So we hand it the source ourselves, for its errors and declarations, and then turn the ts-loader in
 * the chain into a second instance that only emits.
 */

import { createRequire } from 'node:module';

type Callback = (error?: Error | null) => void;

interface TsOptions {
  transpileOnly?: boolean;
  happyPackMode?: boolean;
  instance?: string;
  compilerOptions?: object;
}

interface LoaderContext {
  loaders?: { path: string }[];
  loaderIndex?: number;
  async?(): Callback;
  getOptions(): unknown;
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
  const loader = context.loaders?.[index];
  if (!loader) return done();
  const options = optionsAt(context, index);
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
  const asItsOwn = Object.create(context, {
    getOptions: { value: () => options },
    async: { value: (): Callback => (error) => (error ? fail(error) : done()) },
  });
  createRequire(loader.path)(loader.path).call(asItsOwn, source);
}

/** A context parses the options of whichever loader it takes for the current one. */
function optionsAt(context: LoaderContext, index: number): TsOptions {
  const own = context.loaderIndex;
  context.loaderIndex = index;
  try {
    return context.getOptions() as TsOptions;
  } finally {
    context.loaderIndex = own;
  }
}
