// A function's signature and JSDoc description as data.
import type * as t from '@babel/types';
import type { Model } from '../model.ts';
import { nameOf } from '../read/names.ts';
import { isField, parametersOf, type Field } from '../syntax/nodes.ts';
import type { Parameter, Signature } from './format.ts';

/** The method or field that a function is, or is the value of. */
export function memberOf({ tree }: Model, fn: t.Function): t.Method | Field | undefined {
  if ('key' in fn) return fn;
  const parent = tree.parentOf(tree.wrapped(fn));
  return isField(parent) ? parent : undefined;
}

export function signatureOf(model: Model, fn: t.Function): Signature {
  const text = (node: t.Node): string => model.source.textOf(node);
  const member = memberOf(model, fn);
  const kind = !member ? 'function' : isField(member) ? 'field' : member.kind;
  const modifiers = [
    member && 'accessibility' in member && member.accessibility,
    member && 'static' in member && member.static && 'static',
    member && 'override' in member && member.override && 'override',
    fn.async && 'async',
  ].filter((word) => typeof word === 'string');
  const returns = typeOf(model, fn.returnType);
  const name =
    (fn.generator ? '*' : '') + nameOf(model, fn) + (fn.typeParameters ? text(fn.typeParameters) : '');
  const words = [...modifiers, ...(kind === 'get' || kind === 'set' ? [kind] : []), name];
  return {
    text: `${words.join(' ')}(${fn.params.map(text).join(', ')})${returns === null ? '' : `: ${returns}`}`,
    kind,
    modifiers,
    generator: !!fn.generator,
    parameters: parametersOf(fn).map((param) => parameterOf(model, param)),
    returns,
  };
}

function parameterOf(model: Model, node: t.Node): Parameter {
  if (node.type === 'TSParameterProperty') return parameterOf(model, node.parameter);
  if (node.type === 'AssignmentPattern')
    return { ...parameterOf(model, node.left), default: model.source.textOf(node.right), optional: true };
  const { typeAnnotation, optional } = node as t.Identifier;
  return {
    name: untyped(model, node.type === 'RestElement' ? node.argument : node),
    type: typeOf(model, typeAnnotation),
    default: null,
    optional: !!optional,
    rest: node.type === 'RestElement',
  };
}

/** A parameter's text without its type. */
export function untyped(model: Model, node: t.Node): string {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'AssignmentPattern')
    return `${untyped(model, node.left)} = ${model.source.textOf(node.right)}`;
  const end = (node as t.ObjectPattern).typeAnnotation?.start ?? node.end!;
  return model.source.code.slice(node.start!, end).trimEnd();
}

function typeOf({ source }: Model, annotation: t.Node | null | undefined): string | null {
  return annotation?.type === 'TSTypeAnnotation' ? source.textOf(annotation.typeAnnotation) : null;
}

/** The nodes that stand between a comment and the function, class or interface that it describes. */
const DECLARING =
  /^(Variable(Declarator|Declaration)|Export\w+Declaration|\w+Property|AssignmentExpression|ExpressionStatement)$/;

/** The description in a declaration's JSDoc comment: what comes before its first tag. */
export function docOf(model: Model, node: t.Node): string | null {
  const comment = node.leadingComments?.findLast(
    ({ type, value }) => type === 'CommentBlock' && value.startsWith('*'),
  );
  if (comment)
    return (
      comment.value
        .replace(/^[ \t]*\*? ?/gm, '')
        .split(/^\s*@\w/m)[0]!
        .trim() || null
    );
  const parent = model.tree.parentOf(model.tree.wrapped(node))!;
  const isLater = parent.type === 'VariableDeclaration' && parent.declarations[0] !== node;
  return DECLARING.test(parent.type) && !isLater ? docOf(model, parent) : null;
}
