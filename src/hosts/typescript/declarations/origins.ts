/*
 * Finds the source of a declaration. A bundler merges files and renames what clashes, and leaves different traces:
 * a declaration map, a comment with the file's name, or only the exports and the signatures.
 */
import path from 'node:path';
import type * as t from '@babel/types';
import { IMPORTS_MACRO } from '../../transform/project.ts';
import type { DeclarationMap } from './map.ts';
import type { Declared } from './outline.ts';
import { type Link, type Links, Source } from './source.ts';
import { notesFor, type Origin } from './wording.ts';

/** The declaration file that a declaration is in. */
export interface Context {
  file: string;
  ast: t.File;
  outline: Declared[];
  links: Links;
  map: DeclarationMap | undefined;
}

export type FindOrigin = (declared: Declared, context: Context) => Origin | undefined;

/** A source file with contracts that does not compile. The `cause` says why. */
export class BrokenSource extends Error {
  readonly file: string;
  readonly text: string;

  constructor(file: string, text: string, cause: unknown) {
    super(`${file} does not compile`, { cause });
    this.file = file;
    this.text = text;
  }
}

/** For the declarations that tsc made of one file. */
export function counterpartIn(file: string, text: string): FindOrigin {
  const source = new Source(file, text);
  return (declared, context) => namesakeIn(source, declared, context);
}

/** A project's source files, each parsed only if a declaration may come from it. */
export class Sources {
  readonly #texts: Map<string, string>;
  readonly #byStem = new Map<string, string>();
  readonly #namesakesOf = new Map<string, string[]>();
  readonly #parsed = new Map<string, Source | undefined>();

  constructor(texts: Map<string, string>) {
    this.#texts = texts;
    // Where tsc has written `a.js` beside `a.ts`, the source is the latter.
    for (const file of [...texts.keys()].sort()) this.#byStem.set(stemOf(file), file);
  }

  /** Gives several where nothing tells them apart, and their contracts differ. */
  originsOf(declared: Declared, context: Context): Origin[] {
    const region = regionOf(declared, context);
    if (region?.split('/').includes('node_modules')) return [];
    const named = this.#source(context.map?.sourceOf(declared.node)) ?? this.#onlyNamesake(region);
    if (named) return [namesakeIn(named, declared, context) ?? []].flat();
    return distinct(declared, closest(declared, this.#likelyOrigins(declared, context)));
  }

  /** With no trace of the file: what the entry exports or declares under that name, or else what any source does. */
  #likelyOrigins(declared: Declared, context: Context): Origin[] {
    const within = (source: Source): Origin | [] => namesakeIn(source, declared, context) ?? [];
    const fitting = (origins: Origin[]): Origin[] => origins.filter((origin) => fits(declared, origin));
    const entries = this.#namesakes(context.file);
    const exported = entries.flatMap((entry) => this.#throughExports(entry, declared, context.links) ?? []);
    if (exported.length) return best(exported, (origin) => Number(fits(declared, origin)));

    // Where names have clashed, that of the entry's own declaration may have gone to another.
    const name = unsuffixed(declared.name);
    const clashes = context.outline.some(
      (other) => other.name !== declared.name && unsuffixed(other.name) === name,
    );
    const own = clashes ? [] : fitting(entries.flatMap(within));
    return own.length ? own : fitting(this.#mentioning(name).flatMap(within));
  }

  #source(file: string | undefined): Source | undefined {
    const text = file && this.#texts.get(file);
    if (!file || !text) return undefined;
    if (!this.#parsed.has(file)) {
      try {
        this.#parsed.set(file, new Source(file, text));
      } catch (error) {
        if (IMPORTS_MACRO.test(text)) throw new BrokenSource(file, text, error);
        this.#parsed.set(file, undefined);
      }
    }
    return this.#parsed.get(file);
  }

  #mentioning(name: string): Source[] {
    const word = /_default$/.test(name) ? 'default' : name;
    return [...this.#texts].flatMap(([file, text]) => (text.includes(word) && this.#source(file)) || []);
  }

  #onlyNamesake(file: string | undefined): Source | undefined {
    const [only, other] = file ? this.#namesakes(path.resolve(file)) : [];
    return other ? undefined : only;
  }

  /** The sources whose paths end most like this one: `src/a/index.ts` for `dist/a/index.d.ts`, and not `src/index.ts`. */
  #namesakes(file: string): Source[] {
    if (!this.#namesakesOf.has(file)) {
      const endings = (name: string): string[] => stemOf(name).split(path.sep).reverse();
      const wanted = endings(file);
      const shared = (name: string): number =>
        [...endings(name), ''].findIndex((part, index) => part !== wanted[index]);
      const distance = (name: string): number => path.relative(file, name).split(path.sep).length;
      const alike = best([...this.#byStem.values()].filter(shared), shared);
      this.#namesakesOf.set(
        file,
        best(alike, (name) => -distance(name)),
      );
    }
    return this.#namesakesOf.get(file)!.flatMap((name) => this.#source(name) ?? []);
  }

  /** A bundle exports what its entry does, under the same names. */
  #throughExports(entry: Source, declared: Declared, { exports }: Links): Origin | undefined {
    const exported = [...exports].find(([, { name, from }]) => !from && name === declared.name);
    return exported && this.#exportedBy(entry, exported[0], new Set());
  }

  #exportedBy(source: Source | undefined, name: string, seen: Set<string>): Origin | undefined {
    if (!source || seen.has(`${source.file} ${name}`)) return undefined;
    seen.add(`${source.file} ${name}`);
    const follow = (link: Link | undefined): Origin | undefined =>
      link?.from ? this.#exportedBy(this.#imported(source, link.from), link.name, seen) : undefined;
    const link = source.links.exports.get(name);
    if (!link) return source.links.stars.map((from) => follow({ name, from })).find(Boolean);
    return link.from
      ? follow(link)
      : (declaredIn(source, link.name) ?? follow(source.links.imports.get(link.name)));
  }

  #imported({ file }: Source, specifier: string): Source | undefined {
    const stem = stemOf(path.resolve(path.dirname(file), specifier));
    return this.#source(this.#byStem.get(stem) ?? this.#byStem.get(path.join(stem, 'index')));
  }
}

/** Rolldown, under tsdown, writes `//#region src/a.d.ts` before what came from `src/a.ts`. */
function regionOf({ node }: Declared, { ast }: Context): string | undefined {
  const marker = ast.comments!.findLast(
    ({ value, end }) => end! <= node.start! && /^#(end)?region/.test(value),
  );
  return marker && /^#region (.+)/.exec(marker.value)?.[1];
}

function stemOf(file: string): string {
  return file.replace(/(?:\.d)?\.[cm]?[jt]sx?$/i, '');
}

function declaredIn(source: Source, name: string): Origin | undefined {
  const written = source.outline.filter((item) => item.name === name);
  return written.length ? { source, written } : undefined;
}

/** Bundlers tell the declarations of one name apart as `parse$1` or `parse_2`. */
function unsuffixed(name: string): string {
  return name.replace(/(?<=.)(?:\$\w+|_\d+)$/, '');
}

/** An unnamed default export is given a name, such as `_default`. */
function namesakeIn(source: Source, { name }: Declared, { links }: Context): Origin | undefined {
  const isDefault = links.exports.get('default')?.name === name || /_default$/.test(unsuffixed(name));
  const named = declaredIn(source, name) ?? declaredIn(source, unsuffixed(name));
  return named ?? (isDefault ? declaredIn(source, 'default') : undefined);
}

/** A name alone proves little: a bundle also holds the declarations of other packages. */
function fits(declared: Declared, { written }: Origin): boolean {
  const members = new Set(written.flatMap((item) => item.members.map(({ name }) => name)));
  const methods = declared.members.filter(
    ({ node, name }) => node.type === 'TSDeclareMethod' && name !== 'constructor',
  );
  const agrees = ({ parameters }: Declared): boolean =>
    !declared.parameters || !parameters || String(parameters) === String(declared.parameters);
  return written.some(agrees) && (!members.size || methods.every(({ name }) => members.has(name)));
}

/** Those with the same comment as the declaration, if there are any. */
function closest(declared: Declared, origins: Origin[]): Origin[] {
  const docOf = ({ node }: Declared): string | undefined =>
    node.leadingComments?.findLast(({ value }) => value[0] === '*')?.value.replace(/[\s*]+/g, '');
  return best(origins, ({ written }) => Number(written.some((item) => docOf(item) === docOf(declared))));
}

function distinct(declared: Declared, origins: Origin[]): Origin[] {
  const said = (origin: Origin): string =>
    notesFor(declared, origin)
      .flatMap(({ blocks }) => blocks)
      .join('\n');
  return [...new Map(origins.map((origin) => [said(origin), origin])).values()];
}

function best<Item>(items: Item[], score: (item: Item) => number): Item[] {
  const highest = items.reduce((most, item) => Math.max(most, score(item)), -Infinity);
  return items.filter((item) => score(item) === highest);
}
