import type * as t from '@babel/types';
import { NodeTable, type Entry } from './node-table.ts';
import { isClass, isForEach, isFunction, variablesOf, writtenBy } from './nodes.ts';
import type { Slots, Walker } from './walker.ts';

/*
 * Babel's own bindings are stale once another macro has run, differ between Babel 7 and 8, and can only be
 * reached through paths. One plain walk gives what we need, for less.
 */

export type Variable = t.Identifier | t.JSXIdentifier;

export interface Binding {
  name: string;
  /** `static`: an import, an enum or a namespace, which other tools may resolve at build time. */
  kind: 'parameter' | 'variable' | 'static';
  /** The function of a parameter; else the block, loop, class or program that holds the variable. */
  owner: t.Node;
  declarations: t.Identifier[];
  references: Variable[];
  /** The places that give it a new value. */
  writes: t.Node[];
}

export interface Scopes {
  nodes: NodeTable;
  bindings: Binding[];
  /** The variables and labels that could clash with a generated name. */
  underscored: Variable[];
  /** The mentions of `SPECIAL_NAMES`. */
  special: Variable[];
  /** The nodes that assign, increment, delete or yield. */
  effects: t.Node[];
}

interface Scope {
  owner: t.Node;
  outer: Scope | undefined;
  holdsVars: boolean;
  bindings: Map<string, Binding> | undefined;
}

/** What the walk needs to know of a type of node. */
interface Facts {
  keys: readonly string[];
  /** It may declare something or have an effect. */
  acts: boolean;
  opens: boolean;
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

export function analyseScopes(program: t.Program, walker: Walker): Scopes {
  const nodes = new NodeTable(program);
  const bindings: Binding[] = [];
  const underscored: Variable[] = [];
  const mentions: Entry[] = [];
  const mentionScopes: Scope[] = [];
  const effects: t.Node[] = [];
  const factsByType = new Map<string, Facts>();
  const writes: t.Node[] = [];

  function declare(id: t.Identifier, scope: Scope, kind: Binding['kind'] = 'variable', assigns = true): void {
    // At the top of a function, `var x` and `function x` reuse the parameter `x`.
    const parameter =
      scope.owner.type === 'BlockStatement' && scope.holdsVars && scope.outer
        ? scope.outer.bindings?.get(id.name)
        : undefined;
    let binding = parameter ?? scope.bindings?.get(id.name);
    if (binding) {
      if (assigns) binding.writes.push(id);
      binding.declarations.push(id);
    } else {
      binding = { name: id.name, kind, owner: scope.owner, declarations: [id], references: [], writes: [] };
      (scope.bindings ??= new Map()).set(id.name, binding);
      bindings.push(binding);
    }
    const entry = nodes.findOrAdd(id);
    entry.isVariable = true;
    entry.binding = binding;
  }

  function declareAll(node: t.Node, scope: Scope): void {
    if ((node as t.VariableDeclaration).declare) return;
    switch (node.type) {
      case 'VariableDeclaration': {
        let home = scope;
        while (node.kind === 'var' && !home.holdsVars) home = home.outer!;
        for (const { id, init } of node.declarations) {
          for (const variable of variablesOf(id))
            declare(variable, home, 'variable', !!init || isForEach(nodes.find(node)?.parent));
        }
        return;
      }
      case 'FunctionDeclaration':
      case 'ClassDeclaration':
        return void (node.id && declare(node.id, scope));
      case 'ImportSpecifier':
      case 'ImportDefaultSpecifier':
      case 'ImportNamespaceSpecifier':
        return declare(node.local, scope, 'static');
      case 'TSEnumDeclaration':
      case 'TSModuleDeclaration':
      case 'TSImportEqualsDeclaration':
        return void (node.id.type === 'Identifier' && declare(node.id, scope, 'static'));
    }
  }

  function open(node: t.Node, outer: Scope): Scope {
    const inner = (within: Scope, holdsVars = false): Scope => ({
      owner: node,
      outer: within,
      holdsVars,
      bindings: undefined,
    });
    if ((node.type === 'FunctionExpression' || node.type === 'ClassExpression') && node.id)
      declare(node.id, (outer = inner(outer)));
    if (isFunction(node)) {
      const scope = inner(outer);
      for (const param of node.params) for (const id of variablesOf(param)) declare(id, scope, 'parameter');
      return scope;
    }
    if (node.type === 'StaticBlock' || node.type === 'TSModuleBlock') return inner(outer, true);
    if (node.type === 'TSEnumDeclaration') {
      const scope = inner(outer);
      walker.walk(node, (member) => {
        if (member.type === 'TSEnumMember' && member.id.type === 'Identifier')
          declare(member.id, scope, 'static');
      });
      return scope;
    }
    if (node.type === 'ClassExpression') return outer;
    const scope = inner(outer, isFunction(nodes.find(node)?.parent));
    if (node.type === 'CatchClause' && node.param)
      for (const id of variablesOf(node.param)) declare(id, scope);
    return scope;
  }

  function visit(node: t.Node, outer: Scope): void {
    const { keys, acts, opens } = factsOf(node);
    if (acts) {
      // What `export { a } from` names is the other module's.
      if (node.type === 'ExportNamedDeclaration' && node.source) return;
      declareAll(node, outer);
      const targets = writtenBy(node);
      for (const target of targets) writes.push(target);
      if (targets.length || node.type === 'YieldExpression') effects.push(node);
    }
    const inner = opens ? open(node, outer) : outer;
    // Every node of the file comes by here, so this does without `eachChild` and its callback.
    for (const key of keys) {
      const slot = (node as unknown as Slots)[key];
      if (!slot) continue;
      const isOutside = key === 'key' || key === 'discriminant' || (key === 'decorators' && !isClass(node));
      const scope = isOutside ? outer : inner;
      if (!Array.isArray(slot)) visitChild(slot, node, key, scope);
      else for (const child of slot) if (child) visitChild(child, node, key, scope);
    }
  }

  function visitChild(child: t.Node, parent: t.Node, key: string, scope: Scope): void {
    const entry = nodes.findOrAdd(child);
    entry.parent = parent;
    if (child.type !== 'Identifier' && child.type !== 'JSXIdentifier') return visit(child, scope);
    const isDeclared = entry.isVariable && key !== 'object' && key !== 'property';
    const isVariable = isDeclared || isMention(child, parent, key);
    if (isVariable && !isDeclared) {
      mentions.push(entry);
      mentionScopes.push(scope);
    }
    if ((isVariable || key === 'label') && child.name.startsWith('__')) underscored.push(child);
    if (isDeclared && (child as t.Identifier).decorators) visit(child, scope);
  }

  function factsOf(node: t.Node): Facts {
    const { type } = node;
    let facts = factsByType.get(type);
    if (!facts) {
      const opens = BLOCKS.has(type) || OTHER_SCOPES.has(type) || isFunction(node);
      factsByType.set(type, (facts = { keys: walker.keysOf(type), acts: ACTING.test(type), opens }));
    }
    return facts;
  }

  visit(program, { owner: program, outer: undefined, holdsVars: true, bindings: undefined });
  const special: Variable[] = [];
  mentions.forEach((entry, index) => {
    const mention = entry.node as Variable;
    const { name } = mention;
    let binding: Binding | undefined;
    for (let scope = mentionScopes[index]; scope && !binding; scope = scope.outer)
      binding = scope.bindings?.get(name);
    binding?.references.push(mention);
    entry.isVariable = true;
    entry.binding = binding;
    if (SPECIAL_NAMES.has(name)) special.push(mention);
  });
  for (const target of writes) nodes.find(target)?.binding?.writes.push(target);
  return { nodes, bindings, underscored, special, effects };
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
