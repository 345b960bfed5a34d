/*
 * Generated names, such as `__result` and `__result2`. They never clash with the user's, or with each other.
 */
import type * as t from '@babel/types';
import type { Tree } from '../../syntax/tree.ts';

const NONE: ReadonlySet<string> = new Set();

function firstFree(base: string, counters: Map<string, number>, isTaken: (name: string) => boolean): string {
  for (let count = counters.get(base) ?? 1; ; count++) {
    const name = count === 1 ? base : base + count;
    if (isTaken(name)) continue;
    counters.set(base, count + 1);
    return name;
  }
}

/** `__balance` for `this.#balance`. Plain ASCII, so that it needs no check for being an identifier. */
export function hint(word: string | undefined, fallback: string): string {
  return '__' + (word?.replace(/[^A-Za-z0-9]/g, '').slice(0, 24) || fallback);
}

/** Generated names that a whole file sees. They clash with no name of the user's, and no generated local. */
export class FileNames<Helper extends string> {
  /** The runtime's exports in use, and their local names. */
  readonly helpers = new Map<Helper, string>();
  /** For each node, the user's names under it that start with `__`. */
  readonly #users = new Map<t.Node, Set<string>>();
  readonly #program: t.Program;
  readonly #mentionsEval: boolean;
  readonly #shared = new Set<string>();
  readonly #locals = new Set<string>();
  readonly #counters = new Map<string, number>();

  /** `vanishes` tells the user's names that will not be in the output, and so are free. */
  constructor(tree: Tree, vanishes: (name: t.Node) => boolean) {
    this.#program = tree.program;
    this.#mentionsEval = tree.mentionsEval;
    for (const node of tree.scopes.underscored) {
      if (vanishes(node)) continue;
      tree.closest(node, (ancestor) => {
        const names = this.#users.get(ancestor) ?? new Set();
        if (names.has(node.name)) return true;
        this.#users.set(ancestor, names.add(node.name));
        return false;
      });
    }
  }

  take(base: string): string {
    const users = this.#users.get(this.#program) ?? NONE;
    const name = firstFree(
      base,
      this.#counters,
      (candidate) => users.has(candidate) || this.#locals.has(candidate) || this.#shared.has(candidate),
    );
    this.#shared.add(name);
    return name;
  }

  /** The local name of an import. */
  helper(exported: Helper): string {
    if (!this.helpers.has(exported)) this.helpers.set(exported, this.take('__' + exported));
    return this.helpers.get(exported)!;
  }

  /** Names for the code generated in one function. They avoid only what the user mentions there, or an `eval` could. */
  localsFor(node: t.Node): Names {
    const users = this.#users.get(this.#mentionsEval ? this.#program : node) ?? NONE;
    // Made on demand: with checks off, most functions take no name.
    let state: { taken: Set<string>; counters: Map<string, number> } | undefined;
    return {
      take: (base) => {
        const { taken, counters } = (state ??= { taken: new Set(), counters: new Map() });
        const name = firstFree(
          base,
          counters,
          (candidate) => users.has(candidate) || taken.has(candidate) || this.#shared.has(candidate),
        );
        taken.add(name);
        this.#locals.add(name);
        return name;
      },
    };
  }
}

/** Hands out the generated names of one function. */
export interface Names {
  take(base: string): string;
}
