// Reads a project for the command: its targets, the shapes of their inputs, and the two copies of its code.
import fs from 'node:fs';
import path from 'node:path';
import { createFilesMatcher, getTsconfig } from 'get-tsconfig';
import { analyse } from '../../compile.ts';
import { inputOf } from '../../hosts/transform/input.ts';
import { parseSource, SCRIPT_FILE } from '../../hosts/transform/parse.ts';
import { withoutBom } from '../../hosts/transform/project.ts';
import { findTypeScript } from '../../hosts/typescript/find.ts';
import type { Model } from '../../model.ts';
import { expose, instrument } from '../instrument/instrument.ts';
import { type Declaration, outline, targetOf } from '../instrument/outline.ts';
import { rootsOf, shapesIn, type Target } from '../shapes/shape.ts';
import { NOT_CALLABLE } from '../report/result.ts';
import { foldersAbove, openSession } from '../shapes/typescript/checker.ts';
import { interfaceOf } from '../shapes/typescript/declarations.ts';
import { DECLARED_ELSEWHERE } from '../shapes/typescript/types.ts';

/** A declaration with a contract. It has a `target`, or else a `reason` why it cannot be one. */
export interface Candidate {
  name: string;
  file: string;
  line: number;
  target?: Target;
  reason?: string;
}

export class Plan {
  readonly candidates: Candidate[] = [];
  /** By absolute name. */
  readonly instrumented: Record<string, string> = {};
  readonly exposed: Record<string, string> = {};
  readonly #root: string;
  readonly #outlines = new Map<string, { model: Model; declarations: Declaration[] }>();

  constructor(root: string) {
    this.#root = root;
  }

  /** `files` are relative to the root, and have no compile errors. Throws a `SetupError`. */
  async add(files: string[], isWanted: (name: string) => boolean): Promise<void> {
    const byConfig = new Map<string | undefined, string[]>();
    for (const file of files.map((each) => fs.realpathSync(path.resolve(this.#root, each)))) {
      const hasTarget = this.#read(file)?.declarations.some(
        ({ name, hasContract }) => hasContract && isWanted(name),
      );
      if (!hasTarget) continue;
      const config = configOf(file);
      byConfig.set(config, [...(byConfig.get(config) ?? []), file]);
    }
    for (const [config, group] of byConfig) await this.#addGroup(config, group, isWanted);
    this.candidates.sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
  }

  /** The name under which a file exports one of its declarations. */
  exportOf(file: string, name: string): string | undefined {
    return this.#read(path.resolve(this.#root, file))?.declarations.find((each) => each.name === name)
      ?.exportedAs;
  }

  async #addGroup(
    config: string | undefined,
    files: string[],
    isWanted: (name: string) => boolean,
  ): Promise<void> {
    const session = await openSession(findTypeScript(path.dirname(files[0]!)), config, files);
    try {
      for (const absolute of files) {
        const { model, declarations } = this.#read(absolute)!;
        const { file } = model.source;
        for (const declaration of declarations.filter(
          ({ name, hasContract }) => hasContract && isWanted(name),
        )) {
          const source = session.sourceFile(absolute);
          const found = source && interfaceOf(session, source, declaration, { root: this.#root, file });
          const outcome = found ? { target: targetOf(model, declaration, found) } : { reason: NOT_CALLABLE };
          if (outcome.target) this.#hidePrivateEnums(outcome.target);
          this.candidates.push({ name: declaration.name, file, line: declaration.line, ...outcome });
        }
      }
      // The comparisons in the project's other files steer the search too.
      for (const name of session.fileNames())
        if (!DECLARED_ELSEWHERE.test(name)) this.#copy(path.resolve(name));
    } finally {
      session.close();
    }
  }

  #hidePrivateEnums(target: Target): void {
    for (const shape of shapesIn(rootsOf(target))) {
      const member = shape.enumMember;
      if (typeof member === 'object' && !this.exportOf(member.file, member.enumName))
        shape.enumMember = 'hidden';
    }
  }

  #copy(file: string): void {
    const read = this.#read(file);
    if (!read || file in this.exposed) return;
    this.instrumented[file] = instrument(read.model);
    this.exposed[file] = expose(read.model);
  }

  /** Gives nothing for a file that does not parse. Whatever imports that one will say so. */
  #read(file: string): { model: Model; declarations: Declaration[] } | undefined {
    if (!this.#outlines.has(file) && SCRIPT_FILE.test(file)) {
      try {
        const text = withoutBom(fs.readFileSync(file, 'utf8'));
        const { model, errors } = analyse(
          inputOf(parseSource(text, file), text, { filename: file, root: this.#root }),
        );
        if (!errors.all.length) this.#outlines.set(file, { model, declarations: outline(model) });
      } catch {
        return undefined;
      }
    }
    return this.#outlines.get(file);
  }
}

function configOf(file: string): string | undefined {
  const names = ['tsconfig.json', 'jsconfig.json'];
  const nearest = foldersAbove(file)
    .flatMap((folder) => names.map((name) => path.join(folder, name)))
    .find(fs.existsSync);
  return nearest && (referenceFor(nearest, file) ?? nearest);
}

/** Vite's templates have a tsconfig.json that only refers to others, and those hold the options. */
function referenceFor(config: string, file: string): string | undefined {
  try {
    const { references = [], files } = getTsconfig(config, path.basename(config))!.config;
    const referred = references.map((each) => path.resolve(path.dirname(config), each.path));
    return referred.find(
      (other) => files?.length === 0 && createFilesMatcher(getTsconfig(other, path.basename(other))!)(file),
    );
  } catch {
    return undefined;
  }
}
