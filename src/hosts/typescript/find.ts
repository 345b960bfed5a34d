// Finds the project's own TypeScript, so that we see its types as its `tsc` and its editor do.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type classic from 'typescript';

/** The project lacks something that a command needs. The message says what to do. */
export class SetupError extends Error {}

export interface TypeScript {
  version: string;
  /** TypeScript 7 is a native program, and has none of the classic API. */
  isNative: boolean;
  /** The package's folder. */
  folder: string;
  /** The script that `tsc` runs. */
  tsc: string;
}

const INSTALL = '`npm install --save-dev typescript`';

/** The TypeScript that a file in this folder would import. Throws a `SetupError`. */
export function findTypeScript(from: string): TypeScript {
  const manifest = resolveFrom(from, 'typescript/package.json');
  if (!manifest)
    throw new SetupError(`this needs TypeScript 5.9, 6 or 7, and the project has none. Run ${INSTALL}.`);

  const { version, bin } = JSON.parse(fs.readFileSync(manifest, 'utf8'));
  const [major = 0, minor = 0] = String(version).split('.').map(Number);
  if (major < 5 || (major === 5 && minor < 9))
    throw new SetupError(
      `this needs TypeScript 5.9, 6 or 7, and the project has ${version}. Run \`npm install --save-dev typescript@5.9\`.`,
    );
  const folder = path.dirname(manifest);
  // `@typescript/typescript6`, installed under the name `typescript`, calls its program `tsc6`.
  const tsc = path.join(folder, bin?.tsc ?? bin?.tsc6 ?? 'bin/tsc');
  return { version, isNative: major >= 7, folder, tsc };
}

/** The API of TypeScript 5.9 and 6. */
export function loadClassic({ folder }: TypeScript): typeof classic {
  return createRequire(path.join(folder, 'package.json'))(folder);
}

/** An entry point of TypeScript 7, such as `sync` or `ast`. In 7.0 they are under `unstable/`. */
export async function loadNative<Module>({ folder, version }: TypeScript, entry: string): Promise<Module> {
  const file =
    resolveFrom(folder, `typescript/${entry}`) ?? resolveFrom(folder, `typescript/unstable/${entry}`);
  if (!file)
    throw new SetupError(`TypeScript ${version} has no \`typescript/${entry}\`. Install 5.9, 6 or 7.1.`);
  return import(pathToFileURL(file).href);
}

function resolveFrom(folder: string, specifier: string): string | undefined {
  try {
    return createRequire(path.resolve(folder, 'package.json')).resolve(specifier);
  } catch {
    return undefined;
  }
}
