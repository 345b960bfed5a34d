// Lists the top-level declarations of a file, and says which of them are targets.
import type * as t from '@babel/types';
import type { Model } from '../../model.ts';
import { isClass, isFunction, isMember, keyName, rootOf, unwrap, writtenBy } from '../../syntax/nodes.ts';
import type { Interface, Target } from '../shapes/shape.ts';

export interface Declaration {
  /** `default` for an anonymous default export. */
  name: string;
  /** `other` may still turn out to be a function, as in `const f = memoize(…)`. */
  kind: 'function' | 'class' | 'enum' | 'other';
  node: t.Node;
  /** The statement that it is in. */
  statement: t.Statement;
  /** An expression that gives its value at the end of the file. */
  reference: string | undefined;
  exportedAs: string | undefined;
  line: number;
  hasContract: boolean;
}

const CHECKS = ['function', 'loop', 'class', 'assert'];

export function outline(model: Model): Declaration[] {
  const { tree, uses } = model;
  const { body } = tree.program;
  const checks = [...uses].filter(([, use]) => CHECKS.includes(use.type)).map(([node]) => node);
  const aroundChecks = tree.withAncestors(checks);
  const exports = exportedNames(body);

  return body.flatMap((statement) =>
    declaredBy(model, statement).map(({ name, node, reference, exportedAs }) => ({
      name,
      kind: isFunction(node)
        ? 'function'
        : isClass(node)
          ? 'class'
          : node.type === 'TSEnumDeclaration'
            ? 'enum'
            : 'other',
      node,
      statement,
      reference,
      exportedAs: exportedAs ?? exports.get(name),
      line: node.loc!.start.line,
      // An interface's contracts run in the classes that implement it.
      hasContract: aroundChecks.has(node) && uses.get(node)?.type !== 'interface',
    })),
  );
}

type Declared = Pick<Declaration, 'name' | 'node' | 'reference' | 'exportedAs'>;

function declaredBy(model: Model, node: t.Node, isExported = false): Declared[] {
  const named = (name: string, value: t.Node): Declared => ({
    name,
    node: unwrap(value),
    reference: name,
    exportedAs: isExported ? name : undefined,
  });
  if ('declare' in node && node.declare) return [];
  switch (node.type) {
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return node.id ? [named(node.id.name, node)] : [];
    case 'TSEnumDeclaration':
      return [named(node.id.name, node)];
    case 'TSModuleDeclaration':
      return node.id.type === 'Identifier' ? [{ ...named(node.id.name, node), reference: undefined }] : [];
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id, init }) => {
        if (!init) return [];
        return id.type === 'Identifier' ? named(id.name, init) : outOfReach(model, id, init);
      });
    case 'ExportNamedDeclaration':
      return node.declaration ? declaredBy(model, node.declaration, true) : [];
    case 'ExportDefaultDeclaration': {
      const anonymous = { ...named('default', node.declaration), reference: undefined };
      return [{ ...(declaredBy(model, node.declaration)[0] ?? anonymous), exportedAs: 'default' }];
    }
    case 'ExpressionStatement':
      return node.expression.type === 'AssignmentExpression' ? assignedBy(model, node.expression) : [];
    default:
      return [];
  }
}

/** It cannot be a target, but if it has a contract the report must say so. */
function outOfReach({ source }: Model, place: t.Node, value: t.Node): Declared {
  const name = source.textOf(place).replace(/\s+/g, ' ');
  return { name, node: value, reference: undefined, exportedAs: undefined };
}

/** Only `exports.name = …`, `module.exports.name = …` and `module.exports = …` are in reach. */
function assignedBy(model: Model, node: t.AssignmentExpression): Declared[] {
  const reference = model.source.textOf(node.left);
  const match = /^(?:(?:module\.)?exports\.([\w$]+)|module\.exports)$/.exec(reference);
  const value = unwrap(node.right);
  if (value.type === 'Identifier') return [];
  if (!match) return [outOfReach(model, node.left, node)];
  const exportedAs = match[1] ?? 'default';
  const ownName = 'id' in value && value.id?.type === 'Identifier' ? value.id.name : undefined;
  return [{ name: match[1] ?? ownName ?? exportedAs, node: value, reference, exportedAs }];
}

/** Local name → exported name, for what is exported apart from its declaration. */
function exportedNames(body: t.Statement[]): Map<string, string> {
  const names = new Map<string, string>();
  const add = (local: t.Node, exported: string | undefined): void => {
    if (local.type === 'Identifier' && exported) names.set(local.name, exported);
  };
  for (const node of body) {
    if (node.type === 'ExportDefaultDeclaration') add(node.declaration, 'default');
    if (node.type === 'ExportNamedDeclaration' && !node.source)
      for (const each of node.specifiers)
        if (each.type === 'ExportSpecifier') add(each.local, keyName(each.exported, false));
    if (node.type !== 'ExpressionStatement' || node.expression.type !== 'AssignmentExpression') continue;
    const { left, right } = node.expression;
    if (!isMember(left)) continue;
    const key = keyName(left.property, left.computed);
    add(right, key === 'exports' ? 'default' : key);
    if (key === 'exports' && right.type === 'ObjectExpression')
      for (const each of right.properties)
        if (each.type === 'ObjectProperty') add(each.value, keyName(each.key, each.computed));
  }
  return names;
}

export function targetOf(model: Model, { name, node }: Declaration, { maker, calls }: Interface): Target {
  const { source } = model;
  return {
    name,
    file: source.file,
    maker,
    calls,
    hasModuleState: hasModuleState(model),
    usesTime: /\b(Date\.now|new Date\(\)|performance\.now|setTimeout|setInterval)/.test(source.textOf(node)),
    hasOpenLoop: /\b(while\s*\(\s*(true|1)\s*\)|for\s*\([^;]*;\s*;)/.test(source.textOf(node)),
    handlesFailure: /\b(catch|finally|onThrow|allSettled)\b/.test(source.textOf(node)),
  };
}

/** Whether one call of a function here could leave something behind for the next. */
function hasModuleState({ tree }: Model): boolean {
  const written = new Set(
    tree.scopes.effects.flatMap(writtenBy).map((target) => tree.bindingOf(rootOf(target))),
  );
  return tree.program.body.some((statement) => {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type !== 'VariableDeclaration') return false;
    return node.declarations.some(
      ({ id, init }) =>
        (id.type === 'Identifier' && written.has(tree.bindingOf(id))) || (init && mayFill(init)),
    );
  });
}

/** A table of constants is no state, but an empty list in it is there to be filled. */
function mayFill(wrapped: t.Node): boolean {
  const node = unwrap(wrapped);
  if (node.type === 'RegExpLiteral') return /[gy]/.test(node.flags);
  if (node.type === 'ObjectProperty') return mayFill(node.value);
  if (node.type === 'CallExpression')
    return node.callee.type !== 'Identifier' || node.callee.name !== 'require';
  const items =
    node.type === 'ArrayExpression' ? node.elements : node.type === 'ObjectExpression' && node.properties;
  return items ? !items.length || items.some((item) => item && mayFill(item)) : node.type === 'NewExpression';
}
