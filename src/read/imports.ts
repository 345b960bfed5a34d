// Finds the macro's imports, and follows their bindings to every place that names a macro.
import type * as t from '@babel/types';
import type { Diagnostics } from '../diagnostics.ts';
import { rewriting } from '../edits.ts';
import type { MacroImport } from '../model.ts';
import { isMember, keyName, stringOf, unwrap, type Member } from '../syntax/nodes.ts';
import type { Tree } from '../syntax/tree.ts';
import { isLikely, isSynonym, nearest } from '../wording.ts';

const PACKAGE = 'contract.macro';
const EXPORTS = ['contract', 'assert', 'old', 'current', 'unchanged', '__result'] as const;
const MEMBERS = ['class', 'interface', 'loop', 'batch', 'debug', 'version'] as const;
/** To advise on a member such as `contract.requires`, which was meant as one of these. */
const CLAUSE_KEYS = ['pre', 'post', 'doubleCheck', 'onThrow'];
const IN_RUNTIME = [
  'ContractViolation',
  'setViolationHandler',
  'setTraceHandler',
  'setSecretRule',
  'formatValue',
];

export type Macro = (typeof EXPORTS)[number] | `contract.${(typeof MEMBERS)[number]}`;

export interface Mention {
  macro: Macro;
  /** `assert`, `contract.loop`, `ns.old`. */
  node: t.Node;
}

interface Found {
  imports: MacroImport[];
  mentions: Mention[];
}

interface Search extends Found {
  tree: Tree;
  errors: Diagnostics;
}

export function findMacros(tree: Tree, errors: Diagnostics): Found {
  const search: Search = { tree, errors, imports: [], mentions: [] };
  for (const statement of tree.program.body) readStatement(search, statement);
  for (const call of requireCalls(tree)) readRequire(search, call);
  return search;
}

function readStatement(search: Search, statement: t.Statement): void {
  if (statement.type === 'TSImportEqualsDeclaration') {
    const { moduleReference } = statement;
    if (moduleReference.type !== 'TSExternalModuleReference' || moduleReference.expression.value !== PACKAGE)
      return;
    search.imports.push({ node: statement, isRequire: true });
    followBinding(search, statement.id, '*');
  } else if ('source' in statement && statement.source?.value === PACKAGE) {
    if (statement.type === 'ImportDeclaration') readImport(search, statement);
    else rejectExport(statement, search.errors);
  }
}

function readImport(search: Search, declaration: t.ImportDeclaration): void {
  if (declaration.importKind === 'type') return;
  search.imports.push({ node: declaration, isRequire: false });
  for (const specifier of declaration.specifiers) {
    if (specifier.type !== 'ImportSpecifier')
      followBinding(search, specifier.local, specifier.type === 'ImportNamespaceSpecifier' ? '*' : 'default');
    else if (specifier.importKind !== 'type')
      followBinding(search, specifier.local, keyName(specifier.imported, false)!);
  }
}

/** Only types can be exported again. */
function rejectExport(statement: t.Statement, errors: Diagnostics): void {
  const specifiers: t.Node[] =
    statement.type === 'ExportNamedDeclaration' ? statement.specifiers : [statement];
  const isType = (item: t.Node): boolean => 'exportKind' in item && item.exportKind === 'type';
  const value = specifiers.find((item) => !isType(item));
  if (value && !isType(statement))
    errors.add(value, 'macro-as-value', 'local' in value ? value.local.name : 'contract');
}

function readRequire(search: Search, call: t.Node): void {
  const { tree, errors } = search;
  const parent = tree.parentOf(tree.wrapped(call))!;
  const picked = isMember(parent) ? keyName(parent.property, parent.computed) : undefined;
  const holder = picked ? tree.parentOf(tree.wrapped(parent))! : parent;
  search.imports.push({ node: holder, isRequire: true });
  if (holder.type === 'ExpressionStatement') return;

  const isRemovable =
    holder.type === 'VariableDeclarator' &&
    !/^(Export|For)/.test(tree.parentOf(tree.parentOf(holder)!)!.type);
  if (isRemovable && holder.id.type === 'Identifier') return followBinding(search, holder.id, picked ?? '*');
  if (!isRemovable || holder.id.type !== 'ObjectPattern' || picked)
    return errors.add(call, 'macro-as-value', 'contract');
  for (const item of holder.id.properties) {
    const name =
      item.type === 'ObjectProperty' && item.value.type === 'Identifier' && keyName(item.key, item.computed);
    if (name) followBinding(search, item.value, name);
    else errors.add(item, 'macro-as-value', 'contract');
  }
}

function followBinding(search: Search, local: t.Node, exported: string): void {
  for (const reference of search.tree.bindingOf(local)?.references ?? []) follow(search, reference, exported);
}

/** `*` is the whole module, which `require` also gives as `contract` itself. */
function follow(search: Search, node: t.Node, exported: string): void {
  const { tree, errors, mentions } = search;
  const name = exported === 'default' ? 'contract' : exported;
  const outer = tree.wrapped(node);
  const parent = tree.parentOf(outer);
  const hasMembers = name === '*' || name === 'contract';
  const property =
    hasMembers && isMember(parent) && parent.object === outer
      ? keyName(parent.property, parent.computed)
      : undefined;

  if (property === undefined) {
    if (name === '*' || isAmong(EXPORTS, name))
      mentions.push({ macro: name === '*' ? 'contract' : name, node });
    else
      errors.add(node, 'unknown-macro', name, hintFor(name, `Did you mean \`${nearest(name, EXPORTS)}\`?`));
  } else if (isAmong(MEMBERS, property)) mentions.push({ macro: `contract.${property}`, node: parent! });
  else if (name === '*') follow(search, parent!, property);
  else if (isAmong(['call', 'apply', 'bind'], property)) errors.add(node, 'macro-as-value', name);
  else rejectMember(parent as Member, property, errors);
}

function isAmong<Name extends string>(names: readonly Name[], name: string): name is Name {
  return (names as readonly string[]).includes(name);
}

function rejectMember(member: Member, name: string, errors: Diagnostics): void {
  const meant = nearest(name, MEMBERS);
  const guess = `Did you mean \`contract.${meant}\`?`;
  const hint = isAmong(EXPORTS, name)
    ? `Did you mean \`import { ${name} } from '${PACKAGE}'\`?`
    : hintFor(name, guess);
  const offer =
    hint === guess && isLikely(name, meant) && !member.computed && rewriting(member.property, meant);
  errors.addFixable(member, [offer], 'unknown-macro', `contract.${name}`, hint);
}

/** Other libraries have a function for each kind of clause, and a guess by spelling would mislead their users. */
function hintFor(name: string, guess: string): string {
  if (IN_RUNTIME.includes(name)) return `Import it from '${PACKAGE}/runtime'.`;
  const key = nearest(name, CLAUSE_KEYS);
  if (key !== name && !isSynonym(name, key)) return guess;
  return key === 'doubleCheck'
    ? 'It is a key: write `contract.class(this, { doubleCheck: (self) => … })`, or `contract.loop({ invariant: () => … })`.'
    : `It is a key: write \`contract({ ${key}: () => … })\`.`;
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
