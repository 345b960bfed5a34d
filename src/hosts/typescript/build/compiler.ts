// What a build asks of TypeScript. classic.ts answers for 5.9 and 6, mirror.ts for 7.0, and native.ts for later ones.

/** The few compiler options that a build reads. Paths are absolute. */
export interface CompilerOptions {
  outDir?: string;
  outFile?: string;
  rootDir?: string;
  declarationDir?: string;
  declaration?: boolean;
  composite?: boolean;
  emitDeclarationOnly?: boolean;
  noEmit?: boolean;
  noEmitOnError?: boolean;
  removeComments?: boolean;
  pretty?: boolean;
}

/** One tsconfig.json, as it is now, under the flags of the command line. */
export interface Config {
  file: string;
  options: CompilerOptions;
  /** Each is a tsconfig.json, or its folder. */
  references: string[];
  /** The files that tsc compiles: those listed and those imported, without declarations and packages. */
  sources: string[];
  /**
   * For each of these files, what tsc would write if the file had this text: JavaScript and its map, by path. The
   * project keeps all its sources, even one that only a removed check imported.
   */
  emit(texts: Map<string, string>): Map<string, Map<string, string>>;
}

export interface Compiler {
  /** The arguments that are neither flags nor their values. Gives nothing if tsc would refuse a flag. */
  operandsOf(flags: string[]): string[] | undefined;
  /** Gives nothing for a file that cannot be read. tsc reports that, and all else that is wrong with it. */
  readConfig(file: string, flags: string[]): Config | undefined;
  /** Frees what the configs that were read hold. It can read more afterwards. */
  release(): void;
}

/** What makes TypeScript emit JavaScript alone, whatever it thinks of the types: expanded code has type errors. */
export const JAVASCRIPT_ONLY = { noEmitOnError: false, noCheck: true };
