import type * as t from '@babel/types';
import { isClass, isForEach, isFunction, variablesOf, writtenBy } from './nodes.ts';
import type { Walker } from './walker.ts';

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
  parents: Map<t.Node, t.Node>;
  /** Every mention and declaration of a variable. A global maps to `undefined`. */
  variables: Map<t.Node, Binding | undefined>;
  /** The variables and labels that could clash with a generated name. */
  underscored: Variable[];
  /** The mentions of `SPECIAL_NAMES`. */
  special: Variable[];
  /** Every name that is declared somewhere. */
  declared: Set<string>;
}

interface Scope {
  owner: t.Node;
  outer: Scope | undefined;
  holdsVars: boolean;
  bindings: Map<string, Binding> | undefined;
}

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
  const parents = new Map<t.Node, t.Node>();
  const variables = new Map<t.Node, Binding | undefined>();
  const underscored: Variable[] = [];
  const mentions: [Variable, Scope][] = [];
  const writes: t.Node[] = [];
  const declared = new Set<string>();

  function declare(id: t.Identifier, scope: Scope, kind: Binding['kind'] = 'variable', assigns = true): void {
    // At the top of a function, `var x` and `function x` reuse the parameter `x`.
    const parameter =
      scope.owner.type === 'BlockStatement' && scope.holdsVars && scope.outer
        ? scope.outer.bindings?.get(id.name)
        : undefined;
    let binding = parameter ?? scope.bindings?.get(id.name);
    if (!binding) {
      binding = { name: id.name, kind, owner: scope.owner, declarations: [], references: [], writes: [] };
      (scope.bindings ??= new Map()).set(id.name, binding);
    } else if (assigns) binding.writes.push(id);
    binding.declarations.push(id);
    declared.add(id.name);
    variables.set(id, binding);
  }

  function declareAll(node: t.Node, scope: Scope): void {
    if ((node as t.VariableDeclaration).declare) return;
    switch (node.type) {
      case 'VariableDeclaration': {
        let home = scope;
        while (node.kind === 'var' && !home.holdsVars) home = home.outer!;
        for (const { id, init } of node.declarations) {
          for (const variable of variablesOf(id))
            declare(variable, home, 'variable', !!init || isForEach(parents.get(node)));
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
    const scope = inner(outer, isFunction(parents.get(node)));
    if (node.type === 'CatchClause' && node.param)
      for (const id of variablesOf(node.param)) declare(id, scope);
    return scope;
  }

  function visit(node: t.Node, outer: Scope): void {
    // What `export { a } from` names is the other module's.
    if (node.type === 'ExportNamedDeclaration' && node.source) return;
    declareAll(node, outer);
    for (const target of writtenBy(node)) writes.push(target);
    const scope =
      BLOCKS.has(node.type) || OTHER_SCOPES.has(node.type) || isFunction(node) ? open(node, outer) : outer;
    walker.eachChild(node, (child, key) => {
      parents.set(child, node);
      const childScope =
        key === 'key' || key === 'discriminant' || (key === 'decorators' && !isClass(node)) ? outer : scope;
      if (child.type !== 'Identifier' && child.type !== 'JSXIdentifier') return visit(child, childScope);
      const isDeclared = key !== 'object' && key !== 'property' && variables.has(child);
      const isVariable = isDeclared || isMention(child, node, key);
      if (isVariable && !isDeclared) mentions.push([child, childScope]);
      if ((isVariable || key === 'label') && child.name.startsWith('__')) underscored.push(child);
      if ((child as t.Identifier).decorators) visit(child, childScope);
    });
  }

  visit(program, { owner: program, outer: undefined, holdsVars: true, bindings: undefined });
  const special: Variable[] = [];
  for (const [mention, innermost] of mentions) {
    const { name } = mention;
    let binding: Binding | undefined;
    for (let scope: Scope | undefined = innermost; scope && !binding; scope = scope.outer)
      binding = scope.bindings?.get(name);
    binding?.references.push(mention);
    variables.set(mention, binding);
    if (SPECIAL_NAMES.has(name)) special.push(mention);
  }
  for (const target of writes) variables.get(target)?.writes.push(target);
  return { parents, variables, underscored, special, declared };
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
