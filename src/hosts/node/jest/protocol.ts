/* The part of Jest's interface for transformers that we use, spelt out so that users need none of Jest's types. */

import type { SourceMap } from '../../transform/source-map.ts';

export interface Config {
  rootDir: string;
  cache: boolean;
  cacheDirectory: string;
  globals?: object;
}

/** What Jest passes along with each file. */
export interface Request {
  config: Config;
  configString: string;
  /** The texts of the files that Jest has read. */
  cacheFS: Map<string, string>;
  /** Whether coverage is collected from the file. */
  instrument: boolean;
  supportsStaticESM: boolean;
  transformerConfig: unknown;
}

export interface Processed {
  code: string;
  map?: SourceMap | string | null;
}

export type Step<Result> = (code: string, filename: string, request: Request) => Result;

export interface Transformer {
  getCacheKey?: Step<string>;
  process?: Step<Processed>;
  processAsync?: Step<Promise<Processed>>;
}
