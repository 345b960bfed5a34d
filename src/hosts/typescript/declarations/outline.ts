// Lists what a file declares, in the same terms for a source file and for a declaration file, so that they can be paired.
import { parse } from '@babel/parser';
import * as t from '@babel/types';
import { keyName, unwrap } from '../../../syntax/nodes.ts';

export interface Declared {
  /** A member's has its kind before it, as in `static get size`. An unnamed default export's is `default`. */
  name: string;
  kind: 'value' | 'interface' | 'namespace';
  /** What its JSDoc comment stands before. */
  node: t.Node;
  /** The function, class, call or type that it is. */
  value: t.Node | undefined;
  /** Their names, if it is a function. A pattern's is empty. */
  parameters: string[] | undefined;
  members: Declared[];
}

export function parseDeclarations(text: string): t.File {
  return parse(text, {
    sourceType: 'module',
    // Bundlers write declarations that break rules which only matter in code that runs.
    errorRecovery: true,
    allowUndeclaredExports: true,
    plugins: [['typescript', { dts: true }], 'decoratorAutoAccessors', 'deprecatedImportAssert'],
  });
}

/** The overloads of a function are one item each. */
export function outlineOf(statements: t.Statement[]): Declared[] {
  return statements.flatMap((statement) => declaredBy(statement, statement));
}

function declaredBy(node: t.Node | null | undefined, statement: t.Node): Declared[] {
  switch (node?.type) {
    case 'ExportNamedDeclaration':
      return declaredBy(node.declaration, statement);
    case 'ExportDefaultDeclaration':
      return t.isDeclaration(node.declaration)
        ? declaredBy(node.declaration, statement)
        : assigned('default', statement, node.declaration);
    case 'TSExportAssignment':
      return assigned('default', statement, node.expression);
    case 'ExpressionStatement':
      return exportedByCommonJs(node);
    case 'FunctionDeclaration':
    case 'TSDeclareFunction':
    case 'ClassDeclaration':
      return [declared(node.id?.name ?? 'default', statement, node)];
    case 'TSInterfaceDeclaration':
      return [{ ...declared(node.id.name, statement, node.body), kind: 'interface' }];
    case 'TSTypeAliasDeclaration':
      return [{ ...declared(node.id.name, statement, node.typeAnnotation), kind: 'interface' }];
    case 'VariableDeclaration':
      return node.declarations.flatMap((item, index) =>
        t.isIdentifier(item.id)
          ? declared(item.id.name, index ? item : statement, item.init ?? typeOf(item.id))
          : [],
      );
    case 'TSModuleDeclaration': {
      const members = t.isTSModuleBlock(node.body)
        ? outlineOf(node.body.body)
        : declaredBy(node.body, node.body!);
      return [{ ...declared(keyName(node.id, false) ?? '', statement), kind: 'namespace', members }];
    }
    default:
      return [];
  }
}

/** `export default name` declares nothing: it exports what is declared elsewhere. */
function assigned(name: string, statement: t.Node, value: t.Node): Declared[] {
  return t.isIdentifier(value) ? [] : [declared(name, statement, value)];
}

function exportedByCommonJs(statement: t.ExpressionStatement): Declared[] {
  if (!t.isAssignmentExpression(statement.expression)) return [];
  const { left, right } = statement.expression;
  const isExports = (node: t.Node): boolean =>
    t.isIdentifier(node, { name: 'exports' }) || t.matchesPattern(node, 'module.exports');
  if (isExports(left))
    return t.isObjectExpression(right) ? membersOf(right) : assigned('default', statement, right);
  if (!t.isMemberExpression(left) || !isExports(left.object)) return [];
  return assigned(keyName(left.property, left.computed) ?? '', statement, right);
}

function declared(name: string, node: t.Node, written?: t.Node | null): Declared {
  const value = written ? unwrap(written) : undefined;
  return { name, kind: 'value', node, value, parameters: parametersOf(value), members: membersOf(value) };
}

function typeOf(node: t.Node): t.Node | undefined {
  const annotation = 'typeAnnotation' in node ? node.typeAnnotation : undefined;
  return t.isTSTypeAnnotation(annotation) ? annotation.typeAnnotation : undefined;
}

function parametersOf(node: t.Node | undefined): string[] | undefined {
  const list = node && ('params' in node ? node.params : 'parameters' in node ? node.parameters : undefined);
  return list?.map(parameterName).filter((name) => name !== 'this');
}

function parameterName(node: t.Node): string {
  if (t.isTSParameterProperty(node)) return parameterName(node.parameter);
  if (t.isAssignmentPattern(node)) return parameterName(node.left);
  if (t.isRestElement(node)) return parameterName(node.argument);
  return t.isIdentifier(node) ? node.name : '';
}

function membersOf(node: t.Node | undefined): Declared[] {
  if (t.isClass(node)) return node.body.body.flatMap(member);
  if (t.isObjectExpression(node)) return node.properties.flatMap(member);
  if (t.isTSInterfaceBody(node)) return node.body.flatMap(member);
  if (!t.isTSTypeLiteral(node)) return [];
  // The type of a class expression has the instance's members in what its `new` returns.
  return node.members.flatMap((item) =>
    t.isTSConstructSignatureDeclaration(item)
      ? [declared('constructor', item, item), ...membersOf(typeOf(item))]
      : member(item),
  );
}

/** No caller sees a private member. */
function member(node: t.Node): Declared[] {
  if (!('key' in node) || t.isPrivateName(node.key)) return [];
  if ('accessibility' in node && node.accessibility === 'private') return [];
  const isComputed = 'computed' in node && !!node.computed;
  const words = [
    'static' in node && node.static && 'static',
    'kind' in node && (node.kind === 'get' || node.kind === 'set') && node.kind,
    keyName(node.key, isComputed) ?? `[${pathOf(node.key)}]`,
  ];
  const value = parametersOf(node) ? node : ('value' in node && node.value) || typeOf(node);
  return t.isObjectProperty(node) && node.shorthand
    ? []
    : [declared(words.filter(Boolean).join(' '), node, value)];
}

/** `Symbol.iterator`, for a computed key. */
function pathOf(node: t.Node): string {
  if (t.isMemberExpression(node)) return `${pathOf(node.object)}.${pathOf(node.property)}`;
  return t.isIdentifier(node) ? node.name : '';
}
