import type * as t from '@babel/types';
import type { Diagnostics } from '../diagnostics.ts';
import type { MacroImport } from '../model.ts';
import { isMember, keyName, stringOf, unwrap } from '../syntax/nodes.ts';
import type { Tree } from '../syntax/tree.ts';
import { nearest } from '../wording.ts';

const PACKAGE = 'contract.macro';
const EXPORTS = ['contract', 'assert', 'old', 'current', 'unchanged', '__result'] as const;
const MEMBERS = ['class', 'interface', 'loop', 'batch', 'debug', 'version'] as const;
const IN_RUNTIME = ['ContractViolation', 'setViolationHandler', 'setTraceHandler', 'formatValue'];

export type Macro = (typeof EXPORTS)[number] | `contract.${(typeof MEMBERS)[number]}`;

export interface Mention {
  macro: Macro;
  /** `assert`, `contract.loop`, `ns.old`. */
  node: t.Node;
}

/** Finds the macro's imports, and follows their bindings to every place that names a macro. */
export function findMacros(tree: Tree, errors: Diagnostics): { imports: MacroImport[]; mentions: Mention[] } {
  const imports: MacroImport[] = [];
  const mentions: Mention[] = [];

  /** `*` is the whole module, which `require` also gives as `contract` itself. */
  function follow(node: t.Node, exported: string): void {
    const name = exported === 'default' ? 'contract' : exported;
    const outer = tree.wrapped(node);
    const parent = tree.parentOf(outer);
    const property =
      isMember(parent) && parent.object === outer ? keyName(parent.property, parent.computed) : undefined;
    if (property !== undefined && (name === '*' || name === 'contract')) {
      if ((MEMBERS as readonly string[]).includes(property))
        mentions.push({ macro: `contract.${property}` as Macro, node: parent! });
      else if (name === '*') follow(parent!, property);
      else if (['call', 'apply', 'bind'].includes(property)) errors.add(node, 'macro-as-value', name);
      else
        errors.add(
          parent!,
          'unknown-macro',
          `contract.${property}`,
          `Did you mean \`${(EXPORTS as readonly string[]).includes(property) ? `import { ${property} } from '${PACKAGE}'` : 'contract.' + nearest(property, MEMBERS)}\`?`,
        );
    } else if (name === '*' || (EXPORTS as readonly string[]).includes(name)) {
      mentions.push({ macro: name === '*' ? 'contract' : (name as Macro), node });
    } else {
      const hint = IN_RUNTIME.includes(name)
        ? `Import it from '${PACKAGE}/runtime'.`
        : `Did you mean \`${nearest(name, EXPORTS)}\`?`;
      errors.add(node, 'unknown-macro', name, hint);
    }
  }

  function followBinding(local: t.Node, exported: string): void {
    for (const reference of tree.bindingOf(local)?.references ?? []) follow(reference, exported);
  }

  for (const statement of tree.program.body) {
    if (
      statement.type === 'TSImportEqualsDeclaration' &&
      statement.moduleReference.type === 'TSExternalModuleReference' &&
      statement.moduleReference.expression.value === PACKAGE
    ) {
      imports.push({ node: statement, isRequire: true });
      followBinding(statement.id, '*');
    }
    if (!('source' in statement) || statement.source?.value !== PACKAGE) continue;
    if (statement.type !== 'ImportDeclaration') {
      const specifiers = statement.type === 'ExportNamedDeclaration' ? statement.specifiers : [statement];
      const isType = (item: t.Node): boolean => 'exportKind' in item && item.exportKind === 'type';
      const value = specifiers.find((item) => !isType(item));
      if (value && !isType(statement))
        errors.add(value, 'macro-as-value', 'local' in value ? value.local.name : 'contract');
    } else if (statement.importKind !== 'type') {
      imports.push({ node: statement, isRequire: false });
      for (const specifier of statement.specifiers) {
        if (specifier.type === 'ImportSpecifier' && specifier.importKind === 'type') continue;
        const whole = specifier.type === 'ImportNamespaceSpecifier' ? '*' : 'default';
        followBinding(
          specifier.local,
          specifier.type === 'ImportSpecifier' ? keyName(specifier.imported, false)! : whole,
        );
      }
    }
  }

  for (const call of requireCalls(tree)) {
    const parent = tree.parentOf(tree.wrapped(call))!;
    const picked = isMember(parent) ? keyName(parent.property, parent.computed) : undefined;
    const holder = picked ? tree.parentOf(tree.wrapped(parent))! : parent;
    imports.push({ node: holder, isRequire: true });
    if (holder.type === 'ExpressionStatement') continue;
    const isRemovable =
      holder.type === 'VariableDeclarator' &&
      !/^(Export|For)/.test(tree.parentOf(tree.parentOf(holder)!)!.type);
    if (isRemovable && holder.id.type === 'Identifier') followBinding(holder.id, picked ?? '*');
    else if (isRemovable && holder.id.type === 'ObjectPattern' && !picked) {
      for (const item of holder.id.properties) {
        const name =
          item.type === 'ObjectProperty' &&
          item.value.type === 'Identifier' &&
          keyName(item.key, item.computed);
        if (name) followBinding(item.value, name);
        else errors.add(item, 'macro-as-value', 'contract');
      }
    } else errors.add(call, 'macro-as-value', 'contract');
  }
  return { imports, mentions };
}

function requireCalls(tree: Tree): t.Node[] {
  const calls: t.Node[] = [];
  for (const node of tree.scopes.special) {
    if (node.name !== 'require') continue;
    const call = tree.parentOf(node);
    if (
      call?.type === 'CallExpression' &&
      unwrap(call.callee) === node &&
      call.arguments[0] &&
      stringOf(call.arguments[0]) === PACKAGE
    )
      calls.push(call);
  }
  return calls;
}
