/* Decides whether a TypeScript or JSX file runs as an ES module or as CommonJS. */

import { extensionOf } from '../../transform/parse.ts';
import type { CompilerOptions } from './surroundings.ts';
import type { Written } from './written.ts';

export type Format = 'module' | 'commonjs';

export interface FormatClues {
  filename: string;
  packageType: string | undefined;
  compilerOptions: CompilerOptions;
  /** Overrules all the rest, unless the file can only run as an ES module. */
  prefersCommonJs: boolean;
}

/** With these values of `module`, tsc makes CommonJS of a package that has no `type`. */
const COMMONJS_BY_DEFAULT = /^(?:commonjs|node)/i;
/** The properties of `import.meta` that SWC can write in terms of CommonJS. */
const META_IN_COMMONJS = ['url', 'dirname', 'filename', 'main'];

/** By the extension, then by what the package says, unless the syntax can only run the other way. */
export function formatOf(written: Written, clues: FormatClues): Format {
  const { filename, packageType, compilerOptions, prefersCommonJs } = clues;
  const extension = extensionOf(filename);
  if (extension === 'cts') return 'commonjs';
  if (!prefersCommonJs && (extension === 'mts' || packageType === 'module')) return 'module';

  if (written.awaitsAtTopLevel()) return 'module';
  // `import.meta` can mostly be written in terms of CommonJS, but never the other way round.
  if (prefersCommonJs || written.usesCommonJs()) return 'commonjs';
  const meta = written.importMetaUses();
  if (meta.some((name) => !META_IN_COMMONJS.includes(name))) return 'module';
  if (!packageType && COMMONJS_BY_DEFAULT.test(compilerOptions.module ?? '')) return 'commonjs';
  if (meta.length) return 'module';
  return packageType === 'commonjs' || written.isScript() ? 'commonjs' : 'module';
}
