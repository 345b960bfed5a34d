import type * as t from '@babel/types';
import type { ClassContract, Clause } from '../../model.ts';
import { isMember, keyName, unwrap } from '../../syntax/nodes.ts';
import { modeOf, type FieldReads, type FileState } from '../file-state.ts';

/** The only properties of a field's value that count as a plain read. */
const MEASURES = ['length', 'size'];
const COLLECTIONS = ['Array', 'Map', 'Set'];

export function fieldReadsOf(file: FileState, contract: ClassContract): FieldReads | undefined {
  if (modeOf(file, contract, 'doubleCheck') !== 'enforce' || file.settings.trace || !contract.clauses.length)
    return undefined;
  const reads: FieldReads = { conditions: [], names: new Set(), variables: new Set(), measures: [] };
  const privateFields = new Set(
    contract.node.body.body.flatMap((member) =>
      member.type === 'ClassPrivateProperty' && !member.decorators?.length ? keyName(member.key, true) : [],
    ),
  );

  function isFieldRead(node: t.Node, clause: Clause): boolean {
    if (!isMember(node) || node.computed) return false;
    const name = keyName(node.property, false)!;
    const object = unwrap(node.object);
    if (isSelf(object, clause))
      return name.startsWith('#') ? privateFields.has(name) : !!reads.names.add(name);
    if (!MEASURES.includes(name) || !isMember(object) || !isSelf(unwrap(object.object), clause)) return false;
    if (COLLECTIONS.some((global) => file.tree.declares(global))) return false;
    reads.measures.push({ clause, read: node });
    return isFieldRead(object, clause);
  }

  function isSelf(node: t.Node, { parameter }: Clause): boolean {
    return (
      !!parameter &&
      node.type === 'Identifier' &&
      file.tree.bindingOf(node) === file.tree.bindingOf(parameter)
    );
  }

  function isPlain(written: t.Node, clause: Clause): boolean {
    const node = unwrap(written);
    const all = (...children: t.Node[]): boolean => children.every((child) => isPlain(child, clause));
    switch (node.type) {
      case 'BinaryExpression':
        return node.operator !== 'instanceof' && all(node.left, node.right);
      case 'LogicalExpression':
        return all(node.left, node.right);
      case 'ConditionalExpression':
        return all(node.test, node.consequent, node.alternate);
      case 'UnaryExpression':
        return all(node.argument);
      case 'Identifier':
        reads.variables.add(node.name);
        return file.tree.bindingOf(node)
          ? !isSelf(node, clause)
          : /^(undefined|NaN|Infinity)$/.test(node.name);
      default:
        return /^(Numeric|BigInt|String|Boolean|Null)Literal$/.test(node.type) || isFieldRead(node, clause);
    }
  }

  for (const clause of contract.clauses) {
    const { fn, parameter } = clause;
    if (parameter?.type !== 'Identifier') return undefined;
    const parts =
      fn.body.type === 'BlockStatement'
        ? fn.body.body.map((node) => (node.type === 'ExpressionStatement' ? node.expression : node))
        : [fn.body];
    for (const part of parts) {
      const use = file.uses.get(unwrap(part));
      const condition = use?.type === 'assert' ? use.condition : part === fn.body && part;
      if (
        !condition ||
        !isPlain(condition, clause) ||
        (use?.type === 'assert' && use.message && !isPlain(use.message, clause))
      )
        return undefined;
      reads.conditions.push({ clause, condition: condition as t.Expression });
    }
  }
  return reads;
}
