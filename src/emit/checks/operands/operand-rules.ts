/*
 * What operands.ts may do with a part of a condition. Keeping an operand in a temporary must not change what the
 * condition means, to the language or to the tools that run after us.
 */
import type * as t from '@babel/types';
import { realRunnerOf } from '../../../model.ts';
import {
  isCall,
  isInvocation,
  isMember,
  keyName,
  rootOf,
  unwrap,
  writtenBy,
  type Call,
  type Member,
} from '../../../syntax/nodes.ts';
import type { Context } from '../../context.ts';

/** The word that a temporary for this operand is named after. */
export function lastName(node: t.Node): string | undefined {
  const plain = unwrap(node);
  if (isCall(plain)) return lastName(plain.callee);
  if (plain.type === 'AwaitExpression') return lastName(plain.argument);
  if (isMember(plain)) return keyName(plain.property, plain.computed) ?? 'item';
  return plain.type === 'Identifier' && plain.name !== 'result' ? plain.name : undefined;
}

/** A name whose value would tell the reader of a failure nothing. */
export function saysNothing(node: t.Identifier, { file }: Context): boolean {
  return /^(undefined|NaN|Infinity|arguments)$/.test(node.name) && !file.tree.bindingOf(node);
}

/** `typeof` tolerates an undeclared name, and `delete` acts on the reference. */
export function mustStayAReference({ operator, argument }: t.UnaryExpression, { file }: Context): boolean {
  const operand = unwrap(argument);
  return (
    operator === 'delete' ||
    (operator === 'typeof' && operand.type === 'Identifier' && !file.tree.bindingOf(operand))
  );
}

/** Whether the object of a member may not be kept apart from it: `(t = a?.b).c` would no longer stop at a missing `a`. */
export function mustStayInChain(node: Member, context: Context): boolean {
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
export function readsItsSyntax({ callee }: Call, { file: { tree } }: Context): boolean {
  const root = rootOf(callee);
  if (root.type === 'Import' || (root.type === 'Identifier' && /^(require|URL)$/.test(root.name)))
    return true;
  const declaration = tree.bindingOf(root)?.declarations[0];
  const imported = declaration && tree.parentOf(tree.parentOf(declaration)!);
  return imported?.type === 'ImportDeclaration' && /[./]macro(\.c?js)?$/.test(imported.source.value);
}

/** Whether a variable still has, after the condition, the value that the condition read. */
export function isSteady(node: t.Node, condition: t.Node, { file }: Context): boolean {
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
