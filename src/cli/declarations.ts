// The work of `contract-macro declarations`: finds the declaration files and their source, and reports on each.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { getTsconfig } from 'get-tsconfig';
import { SCRIPT_FILE } from '../hosts/transform/parse.ts';
import { IMPORTS_MACRO } from '../hosts/transform/project.ts';
import { annotate } from '../hosts/typescript/declarations/annotate.ts';
import { BrokenSource, type FindOrigin, Sources } from '../hosts/typescript/declarations/origins.ts';
import { isDeclaration, readSource } from '../hosts/typescript/disk.ts';
import { findFiles, type Kind, relative } from './files.ts';
import { print, printProblem, tally } from './output.ts';
import { FileError, formatProblem, type Problem, problemOf, problemsOf, UsageError } from './problems.ts';

export interface Request {
  project: string | undefined;
  paths: string[];
  sources: string[];
  ignored: string[];
}

const SCRIPTS: Kind = {
  name: 'JavaScript or TypeScript',
  includes: (file) => SCRIPT_FILE.test(file) && !isDeclaration(file),
};
const DECLARATIONS: Kind = { name: 'declaration', includes: isDeclaration };

/** Gives the exit code. */
export function annotateProject(request: Request): number {
  const { folder, outputs } = layoutOf(request.project);
  const { paths, sources } = sortPaths(request, outputs);
  const targets = findFiles(paths, request.ignored, DECLARATIONS);
  const scripts = findFiles(sources.length ? sources : [folder], request.ignored, SCRIPTS);
  const problems = [...targets.problems, ...scripts.problems];
  const texts = textsOf(scripts.files, sources.length ? [] : [...paths, ...outputs], problems);

  const findOrigin = finderIn(new Sources(texts), problems);
  const counts = { contracts: 0, changed: 0 };
  // Without all of the source, contracts that an earlier run wrote would be taken out.
  const hasSource = problems.length === targets.problems.length;
  if (hasSource) warnIfBare(texts, problems, sources[0] ?? folder);
  for (const file of hasSource ? targets.files : []) {
    try {
      requireUtf8(file);
      const { contracts, changed } = annotate(path.resolve(file), findOrigin);
      counts.contracts += contracts;
      counts.changed += Number(changed);
    } catch (error) {
      problems.push(...failureOf(error, file));
    }
  }
  new Map(problems.map((problem) => [formatProblem(problem), problem])).forEach(printProblem);
  print(
    `${tally(counts.contracts, 'contract')} in ${tally(targets.files.length, 'declaration file')}; ${counts.changed} changed.\n`,
  );
  return problems.some(({ severity }) => severity === 'error') ? 1 : 0;
}

/** The project's folder, and those in it that declarations are written to. */
function layoutOf(project: string | undefined): { folder: string; outputs: string[] } {
  if (project !== undefined && !fs.existsSync(project))
    throw new UsageError(`\`--project ${project}\`: No such file or folder.`);
  const isFile = project !== undefined && fs.statSync(project).isFile();
  const config = isFile ? project : path.join(project ?? '.', 'tsconfig.json');
  const folder = path.dirname(config);
  const named = [outputOfConfig(config), ...foldersOfTypes(folder), 'dist'].filter(
    (name) => name !== undefined,
  );
  const outputs = named
    .map((name) => relative(path.resolve(folder, name)))
    .filter((name) => fs.existsSync(name));
  return { folder, outputs: [...new Set(outputs)] };
}

function outputOfConfig(file: string): string | undefined {
  try {
    const config = fs.existsSync(file)
      ? getTsconfig(path.dirname(file), path.basename(file))?.config
      : undefined;
    return config?.compilerOptions?.declarationDir ?? config?.compilerOptions?.outDir;
  } catch {
    // The file only gives a default, and what is wrong with it is the compiler's to say.
    return undefined;
  }
}

/** The folders of the declaration files that package.json names, in `types`, `exports` or anywhere else. */
function foldersOfTypes(folder: string): string[] {
  const manifest = readSource(path.join(folder, 'package.json')) ?? '';
  return [...manifest.matchAll(/"([^"*\s]+)\/[^"/]+\.d\.[cm]?ts"/g)].map((match) => match[1]!);
}

/** In `declarations src dist`, one path is the source. It may hold a declaration file or two, written by hand. */
function sortPaths(
  { paths, sources, ignored }: Request,
  outputs: string[],
): Pick<Request, 'paths' | 'sources'> {
  const has = (kind: Kind, name: string): boolean => findFiles([name], ignored, kind).files.length > 0;
  const hasTypeScript = (name: string): boolean =>
    findFiles([name], ignored, SCRIPTS).files.some((file) => /\.[cm]?tsx?$/i.test(file));
  const isSource = (name: string): boolean => {
    if (outputs.includes(relative(name))) return false;
    return has(DECLARATIONS, name) ? paths.length > 1 && hasTypeScript(name) : has(SCRIPTS, name);
  };
  const named = paths.filter((name) => !isSource(name));
  const targets = named.length ? named : outputs.filter((name) => has(DECLARATIONS, name));
  if (!targets.length)
    throw new UsageError(
      'found no declaration files. Build them first, and name their folder, as in `contract-macro declarations dist`.',
    );
  return { paths: targets, sources: [...sources, ...paths.filter(isSource)] };
}

/** By absolute path. Built JavaScript has the source's names, so it is left out, unless the contracts are all there. */
function textsOf(files: string[], outputs: string[], problems: Problem[]): Map<string, string> {
  const folders = outputs.map((folder) => `${relative(folder)}/`);
  const isBuilt = (file: string): boolean =>
    /\.[cm]?jsx?$/i.test(file) &&
    (/(?:^|\/)dist\//.test(file) || folders.some((folder) => file.startsWith(folder)));
  const read = (names: string[]): [string, string][] =>
    names.flatMap((file) => {
      try {
        return [[path.resolve(file), readSource(file) ?? '']];
      } catch (error) {
        problems.push(problemOf(error, file));
        return [];
      }
    });
  const written = read(files.filter((file) => !isBuilt(file)));
  const hasMacro = written.some(([, text]) => IMPORTS_MACRO.test(text));
  return new Map(hasMacro ? written : [...written, ...read(files.filter(isBuilt))]);
}

/** Warns if no source imports the macro, which more often means the wrong folder than a project with no contracts. */
function warnIfBare(texts: Map<string, string>, problems: Problem[], folder: string): void {
  if ([...texts.values()].some((text) => IMPORTS_MACRO.test(text))) return;
  const reason = 'No file here imports contract.macro. Name the source with `--source`.';
  problems.push({ severity: 'warning', file: folder, reason });
}

/** A wrong contract is worse than none, so a declaration with two possible sources gets a warning. */
function finderIn(sources: Sources, problems: Problem[]): FindOrigin {
  return (declared, context) => {
    const origins = sources.originsOf(declared, context);
    if (origins.length < 2) return origins[0];
    const files = origins.map(({ source }) => relative(source.file)).join(' or ');
    const reason = `\`${declared.name}\` may come from ${files}, so it gets no contract. Turn on \`declarationMap\`, or leave one out with \`--ignore\`.`;
    problems.push({ severity: 'warning', file: relative(context.file), reason });
    return undefined;
  };
}

/** Any other encoding would be damaged when the file is written back. */
function requireUtf8(file: string): void {
  if (!isUtf8(fs.readFileSync(file))) throw new FileError('The file is not UTF-8, so it is left as it is.');
}

function failureOf(error: unknown, file: string): Problem[] {
  if (error instanceof BrokenSource) return problemsOf(error.cause, relative(error.file), error.text);
  return problemsOf(error, file, (error instanceof SyntaxError && readSource(file)) || '');
}
