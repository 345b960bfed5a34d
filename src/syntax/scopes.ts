/*
 * Finds each node's parent and each variable's declaration.
 *
 * Babel's own bindings are stale once another macro has run, differ between Babel 7 and 8, and can only be
 * reached through paths. One plain walk gives what we need, for less.
 */
import type * as t from '@babel/types';
import type { Binding, Variable } from './binding.ts';
import { NodeTable, type Entry } from './node-table.ts';
import { isClass, isField, isForEach, isFunction, variablesOf, writtenBy } from './nodes.ts';
import type { Slots, Walker } from './walker.ts';

export type { Binding, Variable };

export interface Scopes {
  nodes: NodeTable;
  bindings: Binding[];
  /** Every variable, `this` and `super`, in the order of a walk. */
  names: Entry[];
  /** The variables and labels that could clash with a generated name. */
  underscored: Variable[];
  /** The mentions of `SPECIAL_NAMES`. */
  special: Variable[];
  /** The nodes that assign, increment, delete or yield. */
  effects: t.Node[];
  hasLabels: boolean;
}

interface Scope {
  owner: t.Node;
  outer: Scope | undefined;
  holdsVars: boolean;
  bindings: Map<string, Binding> | undefined;
}

/** What the walk needs to know of a type of node. */
interface Facts {
  /** It may declare something or have an effect. */
  acts: boolean;
  opens: boolean;
  /** Its children, but for a key and decorators, run when it is called or initialised. */
  runs: boolean;
}

const ACTING =
  /Declaration$|^Import\w*Specifier$|^(Assignment|Update|Unary|Yield)Expression$|^For(In|Of)Statement$/;
const SPECIAL_NAMES = new Set(['require', 'eval', 'await', 'yield']);
const NAMING_KEYS = new Set(['label', 'imported', 'exported', 'meta', 'id']);
const OTHER_SCOPES = new Set(['ClassExpression', 'StaticBlock', 'TSModuleBlock', 'TSEnumDeclaration']);
const BLOCKS = new Set([
  'BlockStatement',
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
  'SwitchStatement',
  'CatchClause',
]);

const FACTS = new Map<string, Facts>();

function learn(node: t.Node): Facts {
  const { type } = node;
  const facts = {
    acts: ACTING.test(type),
    opens: BLOCKS.has(type) || OTHER_SCOPES.has(type) || isFunction(node),
    runs: isFunction(node) || isField(node) || type === 'StaticBlock' || type === 'TSModuleBlock',
  };
  FACTS.set(type, facts);
  return facts;
}

/** A class, and not closures over one program: V8 drops their optimised code at each full collection. */
class Analysis implements Scopes {
  readonly nodes: NodeTable;
  readonly bindings: Binding[] = [];
  readonly names: Entry[] = [];
  readonly underscored: Variable[] = [];
  readonly special: Variable[] = [];
  readonly effects: t.Node[] = [];
  hasLabels = false;
  readonly #walker: Walker;
  readonly #mentions: Entry[] = [];
  readonly #mentionScopes: Scope[] = [];
  readonly #writes: t.Node[] = [];

  constructor(program: t.Program, walker: Walker) {
    this.nodes = new NodeTable(program);
    this.#walker = walker;
    const top = this.nodes.findOrAdd(program);
    this.#visit(top, program.type, scopeOf(program, undefined, true));
    top.namesEnd = this.names.length;
    this.#resolve();
  }

  #declare(id: t.Identifier, scope: Scope, kind: Binding['kind'] = 'variable', assigns = true): void {
    const { name } = id;
    // At the top of a function, `var x` and `function x` reuse the parameter `x`.
    const parameter =
      scope.holdsVars && scope.owner.type === 'BlockStatement' ? scope.outer!.bindings?.get(name) : undefined;
    let binding = parameter ?? scope.bindings?.get(name);
    if (binding) {
      if (assigns) binding.writes.push(id);
      binding.declarations.push(id);
    } else {
      binding = { name, kind, owner: scope.owner, declarations: [id], references: [], writes: [] };
      (scope.bindings ??= new Map()).set(name, binding);
      this.bindings.push(binding);
    }
    const entry = this.nodes.findOrAdd(id);
    entry.isVariable = true;
    entry.binding = binding;
  }

  #declareAll({ node, parent }: Entry, scope: Scope): void {
    if ((node as t.VariableDeclaration).declare) return;
    switch (node.type) {
      case 'VariableDeclaration': {
        let home = scope;
        while (node.kind === 'var' && !home.holdsVars) home = home.outer!;
        for (const { id, init } of node.declarations) {
          for (const variable of variablesOf(id))
            this.#declare(variable, home, 'variable', !!init || isForEach(parent!.node));
        }
        return;
      }
      case 'FunctionDeclaration':
      case 'ClassDeclaration':
        return void (node.id && this.#declare(node.id, scope));
      case 'ImportSpecifier':
      case 'ImportDefaultSpecifier':
      case 'ImportNamespaceSpecifier':
        return this.#declare(node.local, scope, 'static');
      case 'TSEnumDeclaration':
      case 'TSModuleDeclaration':
      case 'TSImportEqualsDeclaration':
        return void (node.id.type === 'Identifier' && this.#declare(node.id, scope, 'static'));
    }
  }

  #open({ node, parent }: Entry, outer: Scope): Scope {
    if ((node.type === 'FunctionExpression' || node.type === 'ClassExpression') && node.id)
      this.#declare(node.id, (outer = scopeOf(node, outer)));
    if (isFunction(node)) {
      const scope = scopeOf(node, outer);
      for (const param of node.params)
        for (const id of variablesOf(param)) this.#declare(id, scope, 'parameter');
      return scope;
    }
    if (node.type === 'StaticBlock' || node.type === 'TSModuleBlock') return scopeOf(node, outer, true);
    if (node.type === 'TSEnumDeclaration') return this.#openEnum(node, outer);
    if (node.type === 'ClassExpression') return outer;
    const scope = scopeOf(node, outer, isFunction(parent!.node));
    if (node.type === 'CatchClause' && node.param)
      for (const id of variablesOf(node.param)) this.#declare(id, scope);
    return scope;
  }

  #openEnum(node: t.TSEnumDeclaration, outer: Scope): Scope {
    const scope = scopeOf(node, outer);
    this.#walker.walk(node, (member) => {
      if (member.type === 'TSEnumMember' && member.id.type === 'Identifier')
        this.#declare(member.id, scope, 'static');
    });
    return scope;
  }

  #visit(entry: Entry, type: string, outer: Scope): void {
    const { node } = entry;
    const { acts, opens, runs } = FACTS.get(type) ?? learn(node);
    if (acts) {
      // What `export { a } from` names is the other module's.
      if (node.type === 'ExportNamedDeclaration' && node.source) return;
      this.#declareAll(entry, outer);
      const targets = writtenBy(node);
      for (const target of targets) this.#writes.push(target);
      if (targets.length || type === 'YieldExpression') this.effects.push(node);
    }
    const inner = opens ? this.#open(entry, outer) : outer;
    const innerRunner = runs ? node : entry.runner;
    // Not by `someChild`: every node of the file comes by here, and would need an object for this state.
    const keys = this.#walker.keysOf(type);
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index]!;
      const slot = (node as unknown as Slots)[key];
      if (!slot) continue;
      // These are evaluated before their parent's scope opens, by whatever runs the parent.
      const isOutside = key === 'key' || key === 'discriminant' || (key === 'decorators' && !isClass(node));
      const scope = isOutside ? outer : inner;
      const runner = isOutside ? entry.runner : innerRunner;
      if (!Array.isArray(slot)) this.#enter(slot, entry, key, scope, runner);
      else for (const child of slot) if (child) this.#enter(child, entry, key, scope, runner);
    }
  }

  #enter(child: t.Node, parent: Entry, key: string, scope: Scope, runner: t.Node | undefined): void {
    const { type } = child;
    const entry = this.nodes.findOrAdd(child);
    entry.parent = parent;
    entry.runner = runner;
    entry.namesStart = this.names.length;
    if (type === 'Identifier' || type === 'JSXIdentifier') this.#visitName(entry, child, key, scope);
    else if (type === 'ThisExpression' || type === 'Super') this.names.push(entry);
    else this.#visit(entry, type, scope);
    entry.namesEnd = this.names.length;
  }

  #visitName(entry: Entry, id: Variable, key: string, scope: Scope): void {
    const isDeclared = entry.isVariable && key !== 'object' && key !== 'property';
    const isVariable = isDeclared || isMention(id, entry.parent!.node, key);
    if (isVariable) this.names.push(entry);
    if (isVariable && !isDeclared) {
      this.#mentions.push(entry);
      this.#mentionScopes.push(scope);
    }
    if (key === 'label') this.hasLabels = true;
    if ((isVariable || key === 'label') && id.name.startsWith('__')) this.underscored.push(id);
    if (isDeclared && (id as t.Identifier).decorators) this.#visit(entry, id.type, scope);
  }

  /** After the walk, because a variable can be mentioned before it is declared. */
  #resolve(): void {
    for (let index = 0; index < this.#mentions.length; index++) {
      const entry = this.#mentions[index]!;
      const mention = entry.node as Variable;
      const { name } = mention;
      let binding: Binding | undefined;
      for (let scope = this.#mentionScopes[index]; scope && !binding; scope = scope.outer)
        binding = scope.bindings?.get(name);
      binding?.references.push(mention);
      entry.isVariable = true;
      entry.binding = binding;
      if (SPECIAL_NAMES.has(name)) this.special.push(mention);
    }
    for (const target of this.#writes) this.nodes.find(target)?.binding?.writes.push(target);
  }
}

export function analyseScopes(program: t.Program, walker: Walker): Scopes {
  return new Analysis(program, walker);
}

function scopeOf(owner: t.Node, outer: Scope | undefined, holdsVars = false): Scope {
  return { owner, outer, holdsVars, bindings: undefined };
}

function isMention(id: Variable, parent: t.Node, key: string): boolean {
  if (id.type === 'JSXIdentifier') {
    return (
      key === 'object' || (/^JSX(Opening|Closing)Element$/.test(parent.type) && !/^[a-z]|-/.test(id.name))
    );
  }
  if (key === 'key' || key === 'property') return !!(parent as t.MemberExpression).computed;
  if (parent.type === 'TSQualifiedName') return key === 'left';
  return !NAMING_KEYS.has(key);
}
