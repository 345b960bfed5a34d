/* Runs a loader of the current module once more, on the side, so that what it gives does not go on down the chain. */

import { createRequire } from 'node:module';
import { isAbsolute } from 'node:path';

type Content = string | Buffer;
export type Callback = (error?: Error | null, content?: Content) => void;
type LoaderFunction = (this: object, content: Content) => Content | Promise<Content> | undefined;

export interface LoaderContext {
  loaders?: { path: string; normal?: LoaderFunction | null; raw?: boolean }[];
  loaderIndex?: number;
  /** Under thread-loader it has no hooks. */
  _compiler?: { hooks?: { watchRun: { tap(name: string, listener: () => void): void } } };
  async?(): Callback;
  getOptions(): unknown;
}

/** Gives back the very text if the loader is built into the bundler, or only pitches. */
export function runOnTheSide(
  context: LoaderContext,
  index: number,
  text: string,
  options: unknown = optionsAt(context, index),
): Promise<string> {
  const { run, raw } = loaderAt(context, index);
  if (typeof run !== 'function') return Promise.resolve(text);
  return new Promise((resolve, reject) => {
    let callsBack = false;
    const callback: Callback = (error, content) => (error ? reject(error) : resolve(String(content ?? '')));
    const asItsOwn = Object.create(context, {
      loaderIndex: { value: index },
      query: { value: options },
      getOptions: { value: () => options },
      callback: { value: callback },
      async: { value: () => ((callsBack = true), callback) },
    });
    const result = run.call(asItsOwn, raw ? Buffer.from(text) : text);
    if (!callsBack) Promise.resolve(result).then((content) => callback(null, content), reject);
  });
}

/** webpack has loaded them all by now. Rspack loads each when its turn comes. */
function loaderAt(context: LoaderContext, index: number): { run?: LoaderFunction; raw?: boolean } {
  const { path, normal, raw } = context.loaders![index]!;
  if (normal) return { run: normal, raw };
  if (!isAbsolute(path)) return {};
  const loaded = createRequire(path)(path);
  return { run: typeof loaded === 'function' ? loaded : loaded.default, raw: loaded.raw };
}

/** A context parses the options of whichever loader it takes for the current one. */
export function optionsAt(context: LoaderContext, index: number): unknown {
  const own = context.loaderIndex;
  context.loaderIndex = index;
  try {
    return context.getOptions();
  } finally {
    context.loaderIndex = own;
  }
}
