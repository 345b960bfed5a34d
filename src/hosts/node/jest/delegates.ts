/* Loads the transformer that the user has named, and calls it as Jest would have. */

import { createRequire } from 'node:module';
import { join } from 'node:path';
import { OptionError } from '../../../options.ts';
import type { Config, Processed, Request, Step, Transformer } from './protocol.ts';

export interface Choice {
  name: string;
  options: object;
}

interface Delegate {
  cacheKey: Step<string>;
  process: Step<Processed>;
  processAsync: Step<Promise<Processed>>;
}

interface Delegates {
  main: Delegate;
  /** For a transformer that checks types. Expanded code would fail that check, so a second one emits it unchecked. */
  forExpansions?: Delegate;
}

/**
 * For a file that is new to it, ts-jest ignores the text that it is handed, and takes the one in `cacheFS`. It keeps the
 * first such map for the life of the process.
 */
const expansions = new Map<string, string>();

/** The name is looked up from the project, whose folder Jest tells us only with the first file. */
export function delegatesFor(choice: Choice): (request: Request) => Delegates {
  let delegates: Delegates | undefined;
  return ({ config }) => (delegates ??= createDelegates(choice, config));
}

function createDelegates(choice: Choice, config: Config): Delegates {
  const transformer = load(choice, config);
  const main = delegate(transformer, choice);
  if (!isTsJest(transformer)) return { main };

  const unchecked = { ...choice, options: { ...choice.options, diagnostics: false } };
  // ts-jest keeps one compiler for each distinct config, whatever its own options are.
  const distinct = { ...config, globals: { ...config.globals, 'contract.macro': 'expansions' } };
  const forExpansions = delegate(load(unchecked, config), unchecked, (code, filename) => ({
    config: distinct,
    cacheFS: expansions.set(filename, code),
  }));
  return { main, forExpansions };
}

function isTsJest(object: object | null): boolean {
  return (
    !!object && (object.constructor?.name === 'TsJestTransformer' || isTsJest(Object.getPrototypeOf(object)))
  );
}

type Exported = Transformer & { createTransformer?(options: object): Transformer; default?: Exported };

function load({ name, options }: Choice, { rootDir }: Config): Transformer {
  const require = createRequire(join(rootDir, 'package.json'));
  const loaded = require(
    locate(
      name.replace('<rootDir>', () => rootDir),
      require,
    ),
  ) as Exported;
  const exported = loaded.default ?? loaded;
  const transformer = exported.createTransformer?.(options) ?? exported;
  if (transformer.process || transformer.processAsync) return transformer;
  throw new OptionError(
    `the option \`transformer\` names '${name}', which gives no Jest transformer synchronously.`,
  );
}

function locate(name: string, require: NodeJS.Require): string {
  try {
    return require.resolve(name);
  } catch {
    throw new OptionError(
      `the option \`transformer\` names '${name}', which is not installed in this project.`,
    );
  }
}

function delegate(
  transformer: Transformer,
  { name, options }: Choice,
  changes?: Step<Partial<Request>>,
): Delegate {
  // Jest adds the counters for coverage itself, by our map, which leads all the way to the source.
  const theirs: Step<Request> = (code, filename, request) => ({
    ...request,
    ...changes?.(code, filename, request),
    transformerConfig: options,
    instrument: false,
  });
  const process: Delegate['process'] = (code, filename, request) => {
    if (!transformer.process) throw new OptionError(`the transformer '${name}' can only load ES modules.`);
    return transformer.process(code, filename, theirs(code, filename, request));
  };
  return {
    process,
    processAsync: async (code, filename, request) =>
      transformer.processAsync?.(code, filename, theirs(code, filename, request)) ??
      process(code, filename, request),
    cacheKey: (code, filename, request) =>
      JSON.stringify([
        transformer.getCacheKey?.(code, filename, theirs(code, filename, request)) ?? [
          code,
          filename,
          request.configString,
        ],
        request.supportsStaticESM,
        name,
        options,
      ]),
  };
}
