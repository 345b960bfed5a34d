import type * as t from '@babel/types';
import { isField, isFunction, isWrapper } from './nodes.ts';
import { analyseScopes, type Binding, type Scopes, type Variable } from './scopes.ts';
import { Walker, type VisitorKeys } from './walker.ts';

/** A program as it was written, with its parents and bindings. Generated nodes are unknown to it. */
export class Tree extends Walker {
  readonly program: t.Program;
  readonly scopes: Scopes;
  readonly mentionsEval: boolean;
  #declared: Set<string> | undefined;

  constructor(program: t.Program, keys: VisitorKeys) {
    super(keys);
    this.program = program;
    this.scopes = analyseScopes(program, this);
    this.mentionsEval = this.scopes.special.some(({ name }) => name === 'eval');
  }

  parentOf(node: t.Node): t.Node | undefined {
    return this.scopes.nodes.find(node)?.parent;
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
    for (
      let child = node, parent = this.parentOf(node);
      parent;
      child = parent, parent = this.parentOf(parent)
    ) {
      if (test(parent, child)) return parent;
    }
    return undefined;
  }

  contains(ancestor: t.Node, node: t.Node): boolean {
    let current: t.Node | undefined = node;
    while (current && current !== ancestor) current = this.parentOf(current);
    return !!current;
  }

  /** The nodes, and all that stands around them. */
  withAncestors(nodes: Iterable<t.Node>): Set<t.Node> {
    const all = new Set<t.Node>();
    for (const start of nodes)
      for (let node: t.Node | undefined = start; node && !all.has(node); node = this.parentOf(node))
        all.add(node);
    return all;
  }

  /** The node with the parentheses and casts around it. */
  wrapped(node: t.Node): t.Node {
    const parent = this.parentOf(node);
    return isWrapper(parent) ? this.wrapped(parent) : node;
  }

  /** What runs this node: a function, a field's initialiser, a static block, a namespace or the program. */
  runnerOf(node: t.Node): t.Node {
    const runs = (ancestor: t.Node, child: t.Node): boolean =>
      isFunction(ancestor) || isField(ancestor)
        ? child.type !== 'Decorator' && !('key' in ancestor && ancestor.key === child)
        : ancestor.type === 'StaticBlock' || ancestor.type === 'TSModuleBlock';
    return this.closest(node, runs) ?? this.program;
  }

  /** Whether an ancestor within the node's own function passes the test. */
  isUnder(node: t.Node, test: (ancestor: t.Node) => boolean): boolean {
    const runner = this.runnerOf(node);
    return this.closest(node, (ancestor) => ancestor === runner || test(ancestor)) !== runner;
  }

  /** Every variable under `root` that is declared outside it, or nowhere. */
  freeVariables(root: t.Node): Variable[] {
    const found: Variable[] = [];
    this.walk(root, (node) => {
      if (this.isVariable(node) && !this.isDeclaredIn(node, root)) found.push(node);
    });
    return found;
  }

  isDeclaredIn(variable: t.Node, root: t.Node): boolean {
    const binding = this.bindingOf(variable);
    return !!binding && this.contains(root, binding.owner);
  }
}
