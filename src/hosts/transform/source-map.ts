/** A source map of version 3. Its one source is the file's name, as it was given. */
export interface SourceMap {
  version: number;
  file?: string;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}
