/* `contract.macro/jest`: expands the contracts of a file, and hands it on to the transformer that removes its types. */

import { join } from 'node:path';
import { CompileError } from '../../../diagnostics.ts';
import { OptionError, type Options, validateOptions } from '../../../options.ts';
import { IMPORTS_MACRO, nodeEnv } from '../../transform/project.ts';
import type { SourceMap } from '../../transform/source-map.ts';
import { type Output, transform } from '../../transform/transform.ts';
import { cached, filesIn } from '../../transform/cache.ts';
import { digest } from '../../transform/dist.ts';
import { chainMaps, splitInlineMap, withInlineMap } from '../../transform/maps.ts';
import { isParseError } from '../../transform/parse.ts';
import { joinRun, warnOnceInRun } from '../../transform/run-warnings.ts';
import { type Choice, delegatesFor } from './delegates.ts';
import type { Processed, Request, Transformer } from './protocol.ts';

interface JestOptions extends Options {
  /** The transformer that runs after the contracts are expanded, alone or with its options. Default: `babel-jest`. */
  transformer?: string | [name: string, options?: object];
}

/** Jest calls this with the options that follow our name in its `transform` setting. */
function createTransformer({ transformer = 'babel-jest', ...rest }: JestOptions = {}): Required<Transformer> {
  const options = validateOptions(rest);
  const delegates = delegatesFor(choiceOf(transformer));
  const expand = (code: string, filename: string, request: Request): Output | null =>
    expansionOf(code, filename, request, options);
  // Jest makes its transformers in the main process too, before it starts the workers.
  joinRun();

  return {
    getCacheKey(code, filename, request) {
      // The expansion stands for all that went into it. Jest always asks for the key, so its warnings are shown too.
      const expansion = expand(code, filename, request);
      const theirs = delegates(request).main.cacheKey(code, filename, request);
      return digest(JSON.stringify([theirs, request.instrument, expansion]));
    },
    process(code, filename, request) {
      const { main, forExpansions } = delegates(request);
      const expansion = expand(code, filename, request);
      if (!expansion) return main.process(code, filename, request);
      // Only for its errors: types are judged on the source as written.
      if (forExpansions) main.process(code, filename, request);
      return leadToSource((forExpansions ?? main).process(expansion.code, filename, request), expansion);
    },
    async processAsync(code, filename, request) {
      const { main, forExpansions } = delegates(request);
      const expansion = expand(code, filename, request);
      if (!expansion) return main.processAsync(code, filename, request);
      if (forExpansions) await main.processAsync(code, filename, request);
      return leadToSource(
        await (forExpansions ?? main).processAsync(expansion.code, filename, request),
        expansion,
      );
    },
  };
}

export default { createTransformer };

function choiceOf(transformer: unknown): Choice {
  const [name, options = {}] = [transformer].flat();
  if (typeof name === 'string' && name && typeof options === 'object' && options) return { name, options };
  throw new OptionError(
    "the option `transformer` must be a name, such as 'ts-jest', or a name and its options: ['ts-jest', { … }].",
  );
}

function expansionOf(
  code: string,
  filename: string,
  { config, instrument }: Request,
  options: Options,
): Output | null {
  if (!IMPORTS_MACRO.test(code)) return null;
  const source = { filename, root: config.rootDir, envName: nodeEnv(), options, coverageHints: instrument };
  const folder = config.cache ? join(config.cacheDirectory, 'contract.macro') : undefined;
  const expansion = cached(filesIn(folder), source, code, () => {
    try {
      const output = transform(code, source);
      return output ? { ...output, code: keepingHints(output.code) } : null;
    } catch (error) {
      throw error instanceof CompileError || isParseError(error) ? forJest(error) : error;
    }
  });
  warnOnceInRun(expansion?.warnings ?? []);
  return expansion;
}

/** Jest prints the message and then the stack, which here would say it all again. To a `SyntaxError` it adds advice on set-up. */
function forJest({ message }: Error): Error {
  return Object.assign(new Error(message), { stack: '' });
}

/** SWC drops a comment that follows a brace on its line. A semicolon in place of the space moves no column. */
function keepingHints(code: string): string {
  return code.replace(/\{ (?=\/\* istanbul ignore next -- @preserve \*\/)/g, '{;');
}

/** The other transformer's map, inline or beside the code, leads only as far as the expansion. */
function leadToSource(processed: Processed, expansion: Output): Processed {
  const { code, map: inline } = splitInlineMap(processed.code);
  const theirs = typeof processed.map === 'string' ? (JSON.parse(processed.map) as SourceMap) : processed.map;
  const toExpansion = theirs ?? inline;
  if (!toExpansion) return processed;
  const map = chainMaps(toExpansion, expansion.map);
  return { code: withInlineMap(code, map), map };
}
