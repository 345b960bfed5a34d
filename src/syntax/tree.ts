// A parsed program, with the questions that need its parents and scopes.
import type * as t from '@babel/types';
import type { Entry } from './node-table.ts';
import { isWrapper } from './nodes.ts';
import { analyseScopes, type Binding, type Scopes, type Variable } from './scopes.ts';
import { Walker, type VisitorKeys } from './walker.ts';

/** A program as it was written, with its parents and bindings. Generated nodes are unknown to it. */
export class Tree extends Walker {
  readonly program: t.Program;
  readonly scopes: Scopes;
  readonly mentionsEval: boolean;
  #declared: Set<string> | undefined;
  /** Each block of a function asks about the same parameters, and a long one would be searched again for each. */
  readonly #lastNamesakes = new Map<Binding, { root: t.Node; namesakes: Binding[] }>();

  constructor(program: t.Program, keys: VisitorKeys) {
    super(keys);
    this.program = program;
    this.scopes = analyseScopes(program, this);
    this.mentionsEval = this.scopes.special.some(({ name }) => name === 'eval');
  }

  parentOf(node: t.Node): t.Node | undefined {
    return this.scopes.nodes.find(node)?.parent?.node;
  }

  bindingOf(node: t.Node): Binding | undefined {
    return this.scopes.nodes.find(node)?.binding;
  }

  isVariable(node: t.Node): node is Variable {
    return !!this.scopes.nodes.find(node)?.isVariable;
  }

  /** Whether a variable of this name is declared anywhere. */
  declares(name: string): boolean {
    return (this.#declared ??= new Set(this.scopes.bindings.map((binding) => binding.name))).has(name);
  }

  /** The nearest ancestor that passes the test, which also gets the child that leads to `node`. */
  closest(node: t.Node, test: (ancestor: t.Node, child: t.Node) => boolean): t.Node | undefined {
    for (let entry = this.scopes.nodes.find(node); entry?.parent; entry = entry.parent)
      if (test(entry.parent.node, entry.node)) return entry.parent.node;
    return undefined;
  }

  contains(ancestor: t.Node, node: t.Node): boolean {
    if (node === ancestor) return true;
    let entry = this.scopes.nodes.find(node);
    while (entry && entry.node !== ancestor) entry = entry.parent;
    return !!entry;
  }

  /** The nodes, and all that stands around them. */
  withAncestors(nodes: Iterable<t.Node>): Set<t.Node> {
    const all = new Set<t.Node>();
    for (const node of nodes) {
      all.add(node);
      for (
        let entry = this.scopes.nodes.find(node)?.parent;
        entry && !all.has(entry.node);
        entry = entry.parent
      )
        all.add(entry.node);
    }
    return all;
  }

  /** The node with the parentheses and casts around it. */
  wrapped(node: t.Node): t.Node {
    const parent = this.parentOf(node);
    return isWrapper(parent) ? this.wrapped(parent) : node;
  }

  /** What runs this node: a function, a field's initialiser, a static block, a namespace or the program. */
  runnerOf(node: t.Node): t.Node {
    return this.scopes.nodes.find(node)?.runner ?? this.program;
  }

  /** Whether an ancestor within the node's own function passes the test. */
  isUnder(node: t.Node, test: (ancestor: t.Node) => boolean): boolean {
    const runner = this.runnerOf(node);
    return this.closest(node, (ancestor) => ancestor === runner || test(ancestor)) !== runner;
  }

  /** Every variable, `this` and `super` under `root` and not under `except`, found with no walk. */
  namesIn(root: t.Node, except?: t.Node): Entry[] {
    const { nodes, names } = this.scopes;
    const [whole, gap] = [nodes.find(root), except && nodes.find(except)];
    if (!whole) return [];
    return gap
      ? names.slice(whole.namesStart, gap.namesStart).concat(names.slice(gap.namesEnd, whole.namesEnd))
      : names.slice(whole.namesStart, whole.namesEnd);
  }

  /** Every variable under `root` that is declared outside it, or nowhere. */
  freeVariables(root: t.Node): Variable[] {
    const found: Variable[] = [];
    for (const { node, isVariable, binding } of this.namesIn(root))
      if (isVariable && !(binding && this.contains(root, binding.owner))) found.push(node as Variable);
    return found;
  }

  /** The other variables under `root` that have the name of this one. */
  namesakesOf(variable: t.Node, root: t.Node): Binding[] {
    const own = this.bindingOf(variable)!;
    const last = this.#lastNamesakes.get(own);
    if (last?.root === root) return last.namesakes;
    const found = new Set<Binding>();
    for (const { binding } of this.namesIn(root))
      if (binding?.name === own.name && binding !== own) found.add(binding);
    const namesakes = [...found];
    this.#lastNamesakes.set(own, { root, namesakes });
    return namesakes;
  }

  isDeclaredIn(variable: t.Node, root: t.Node): boolean {
    const binding = this.bindingOf(variable);
    return !!binding && this.contains(root, binding.owner);
  }
}
