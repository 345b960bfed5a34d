import type * as t from '@babel/types';
import { realRunnerOf } from '../model.ts';
import { NOT_EVALUATED } from '../runtime/violation/site.ts';
import {
  isCall,
  isInvocation,
  isMember,
  isWrapper,
  keyName,
  rootOf,
  unwrap,
  writtenBy,
  type Call,
  type Member,
} from '../syntax/nodes.ts';
import { inCondition } from './assert.ts';
import * as b from './build.ts';
import type { Context } from './context.ts';
import { liveBranch } from './flags.ts';
import { hint } from './names.ts';
import { rewriteExpression } from './rewrite.ts';
import { inPlaceOf } from './value.ts';

/*
 *   a.b > limit()    →    (__b = a.b) > (__limit = limit())      values: { a, "a.b": __b, "limit()": __limit }
 *
 * An operand is kept as the condition runs. Only a variable that cannot change meanwhile is read again.
 */

export interface Captured {
  expression: t.Expression;
  /** Declares the temporaries, if there are any. */
  declarations: t.Statement[];
  /** Source text → the variable that holds the value. */
  values: Map<string, string>;
  /** The temporaries that hold the results of `decisions`. */
  decided: string[];
}

export interface CaptureOptions {
  /** Calls whose results are needed even when values are not. */
  decisions?: ReadonlySet<t.Node>;
  /** `assert` calls, live or dead, that stand for `true`. */
  assertions?: ReadonlySet<t.Node>;
  /** The values are read only if the expression was falsy, which tells that some operands were evaluated. */
  readWhenFalsy?: boolean;
  /** A call to await. */
  awaited?: t.Node | undefined;
}

/** What is known of an operand when the values are read. */
interface Knowledge {
  evaluated: boolean;
  truthy?: boolean | undefined;
}

const MAYBE: Knowledge = { evaluated: false };
const OPEN_NODES = new Set([
  'BinaryExpression',
  'SequenceExpression',
  'TemplateLiteral',
  'ArrayExpression',
  'ObjectExpression',
  'SpreadElement',
]);

export function captureOperands(root: t.Expression, context: Context, options: CaptureOptions): Captured {
  const { file } = context;
  const { tree, source } = file;
  const wantsValues = file.settings.messages === 'values';
  const temporaries = new Map<string, { name: string; evaluated: boolean }>();
  const values = new Map<string, string>();
  const decided: string[] = [];
  const plain = (node: t.Node): t.Expression => rewriteExpression(node, context);

  function keep(original: t.Node, value: t.Expression, { evaluated }: Knowledge): t.Expression {
    const decides = options.decisions?.has(original);
    if (!wantsValues && !decides) return value;
    const text = source.textOf(original);
    const temporary = temporaries.get(text) ?? {
      name: context.names.take(hint(lastName(original), 'value')),
      evaluated,
    };
    temporary.evaluated ||= evaluated;
    temporaries.set(text, temporary);
    values.set(text, temporary.name);
    if (!decides) return b.assign(temporary.name, value);
    // In `next() && next()` each call has a result of its own to answer for.
    const isRepeated = source.textOf(root).split(text).length > 2;
    const name = isRepeated ? context.names.take(temporary.name) : temporary.name;
    if (isRepeated) temporaries.set(`${decided.length} ${text}`, { name, evaluated });
    decided.push(name);
    return b.assign(temporary.name, isRepeated ? b.assign(name, value) : value);
  }

  function keepVariable(original: t.Node, isSteady: boolean, known: Knowledge): t.Expression {
    const value = plain(original);
    const text = source.textOf(original);
    if (isSteady && values.has(text) && !temporaries.has(text)) return value;
    if (!isSteady || !known.evaluated || value.type !== 'Identifier' || temporaries.has(text))
      return keep(original, value, known);
    if (!values.has(text)) values.set(text, value.name);
    return value;
  }

  /** A member or a call, without keeping it: a link of a longer chain, or a callee, which must keep its `this`. */
  function link(node: t.Node, known: Knowledge): t.Expression {
    if (isWrapper(node))
      return copyWith(node, (child, key) => (key === 'expression' ? link(child, known) : undefined));
    if (file.uses.has(node) || !(isMember(node) || isCall(node) || node.type === 'NewExpression'))
      return plain(node);
    const later = { evaluated: known.evaluated && !node.type.startsWith('Optional') };
    return copyWith(node, (child, key) => {
      if (key === 'callee') return link(child, known);
      if (key === 'object')
        return mustStayInChain(node as Member, context)
          ? link(child, known)
          : visit(child, { evaluated: known.evaluated });
      const isOperand =
        key === 'arguments'
          ? !readsItsSyntax(node as Call, context)
          : key === 'property' && (node as Member).computed;
      return isOperand ? visit(child, later) : undefined;
    });
  }

  function copyWith(node: t.Node, replace: (child: t.Node, key: string) => t.Node | undefined): t.Expression {
    return tree.mapChildren(
      node,
      (child, _inList, key) => replace(child, key) ?? plain(child),
    ) as t.Expression;
  }

  function visit(node: t.Node, known: Knowledge): t.Expression {
    const live = liveBranch(file, node);
    if (live)
      return options.assertions?.has(node) ? b.boolean(true) : inPlaceOf(node, visit(live, known), context);
    const use = file.uses.get(node);
    const { evaluated, truthy } = known;
    if (use?.type === 'assert' && options.assertions?.has(node)) return inCondition(use, context);
    if (use?.type === 'old' || use?.type === 'result') return keepVariable(node, true, known);
    if (use?.type === 'current') return keepVariable(node, isSteady(use.argument, root, context), known);
    if (use) return plain(node);
    if (isWrapper(node))
      return copyWith(node, (child, key) => (key === 'expression' ? visit(child, known) : undefined));
    if (isMember(node) || isCall(node) || node.type === 'NewExpression') {
      const value = link(node, known);
      return keep(node, node === options.awaited ? b.wait(value) : value, known);
    }
    switch (node.type) {
      case 'Identifier':
        return saysNothing(node, context)
          ? plain(node)
          : keepVariable(node, isSteady(node, root, context), known);
      case 'TaggedTemplateExpression':
        return keep(node, plain(node), known);
      case 'AwaitExpression':
        return keep(
          node,
          copyWith(node, (child) => (isCall(unwrap(child)) ? link : visit)(child, { evaluated })),
          known,
        );
      case 'LogicalExpression': {
        // A false `a || b` has run both sides, and so has a true `a && b`.
        const ranBoth = node.operator !== '??' && truthy === (node.operator === '&&');
        return copyWith(node, (child, key) =>
          visit(child, ranBoth ? known : key === 'left' ? { evaluated } : MAYBE),
        );
      }
      case 'ConditionalExpression':
        return copyWith(node, (child, key) => visit(child, key === 'test' ? { evaluated } : MAYBE));
      case 'UnaryExpression':
        if (mustStayAReference(node, context)) return plain(node);
        return copyWith(node, (child) =>
          visit(child, {
            evaluated,
            truthy: node.operator === '!' && truthy !== undefined ? !truthy : undefined,
          }),
        );
      case 'ObjectProperty':
        if (node.shorthand) return plain(node);
        return copyWith(node, (child, key) => (key === 'value' ? visit(child, known) : undefined));
      default:
        return OPEN_NODES.has(node.type)
          ? copyWith(node, (child) => visit(child, { evaluated }))
          : plain(node);
    }
  }

  const expression = visit(root, { evaluated: true, truthy: options.readWhenFalsy ? false : undefined });
  const declared = [...temporaries.values()].map(
    ({ name, evaluated }): [string, t.Expression | undefined] => [
      name,
      evaluated ? undefined : b.string(NOT_EVALUATED),
    ],
  );
  return {
    expression,
    declarations: declared.length ? [b.declare('let', ...declared)] : [],
    values,
    decided,
  };
}

function lastName(node: t.Node): string | undefined {
  const plain = unwrap(node);
  if (isCall(plain)) return lastName(plain.callee);
  if (plain.type === 'AwaitExpression') return lastName(plain.argument);
  if (isMember(plain)) return keyName(plain.property, plain.computed) ?? 'item';
  return plain.type === 'Identifier' && plain.name !== 'result' ? plain.name : undefined;
}

function saysNothing(node: t.Identifier, { file }: Context): boolean {
  return /^(undefined|NaN|Infinity|arguments)$/.test(node.name) && !file.tree.bindingOf(node);
}

/** `typeof` tolerates an undeclared name, and `delete` acts on the reference. */
function mustStayAReference({ operator, argument }: t.UnaryExpression, { file }: Context): boolean {
  const operand = unwrap(argument);
  return (
    operator === 'delete' ||
    (operator === 'typeof' && operand.type === 'Identifier' && !file.tree.bindingOf(operand))
  );
}

function mustStayInChain(node: Member, context: Context): boolean {
  const object = unwrap(node.object);
  const continuesOptionalChain =
    node.type === 'OptionalMemberExpression' && object.type.startsWith('Optional');
  if (continuesOptionalChain) return true;
  if (!isResolvedAtBuildTime(rootOf(object), context)) return false;
  // In `process.env.MODE.startsWith(…)` the receiver is the whole of what a bundler replaces.
  const parent = context.file.tree.parentOf(node);
  const isReceiver = isCall(parent) && parent.callee === node && isMember(object);
  return !isReceiver || /^(call|apply|bind)$/.test(keyName(node.property, node.computed) ?? '');
}

/** `process.env.X`, `import.meta.env.X`, `Enum.A` and `namespace.a` are matched whole by bundlers and TypeScript. */
function isResolvedAtBuildTime(root: t.Node, { file }: Context): boolean {
  if (root.type === 'MetaProperty') return true;
  return (
    root.type === 'Identifier' &&
    !file.uses.has(root) &&
    (file.tree.bindingOf(root)?.kind ?? 'static') === 'static'
  );
}

/** Another macro, or a bundler, looks at how the arguments are written. */
function readsItsSyntax({ callee }: Call, { file: { tree } }: Context): boolean {
  const root = rootOf(callee);
  if (root.type === 'Import' || (root.type === 'Identifier' && /^(require|URL)$/.test(root.name)))
    return true;
  const declaration = tree.bindingOf(root)?.declarations[0];
  const imported = declaration && tree.parentOf(tree.parentOf(declaration)!);
  return imported?.type === 'ImportDeclaration' && /[./]macro(\.c?js)?$/.test(imported.source.value);
}

/** Whether a variable still has, after the condition, the value that the condition read. */
function isSteady(node: t.Node, condition: t.Node, { file }: Context): boolean {
  const { tree } = file;
  const binding = tree.bindingOf(node);
  if (!binding) return false;
  if (binding.kind === 'static')
    return !tree.some(condition, (inner) => isInvocation(inner) || inner.type === 'AwaitExpression');
  if (!binding.writes.length) return true;
  // Only its own function can change it then, and that function is busy with the condition.
  const home = realRunnerOf(file, binding.declarations[0]!);
  const isLocal =
    binding.writes.length <= MAX_WRITES &&
    [node, ...binding.writes].every(
      (place) => (place === node ? realRunnerOf(file, place) : tree.runnerOf(place)) === home,
    );
  return isLocal && !tree.some(condition, (inner) => writtenBy(inner).length > 0);
}

/** Beyond this a temporary is cheaper than the proof. */
const MAX_WRITES = 16;
