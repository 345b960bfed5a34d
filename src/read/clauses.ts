import type * as t from '@babel/types';
import type { Diagnostics } from '../diagnostics.ts';
import type { ClauseKind, Contract, Model } from '../model.ts';
import { isFunctionLiteral, isPlainReference, parametersOf, unwrap } from '../syntax/nodes.ts';
import type { Entry } from './keys.ts';

const RECEIVES: Partial<Record<ClauseKind, string>> = { post: 'result', onThrow: 'error', onYield: 'value' };

/** A clause or a `body`, which must be a function that can be taken apart. */
export function readFunction(
  key: string,
  value: t.Node,
  receives: string,
  errors: Diagnostics,
): t.Function | undefined {
  if (isFunctionLiteral(value) || (value.type === 'ObjectMethod' && value.kind === 'method')) {
    return value.generator ? errors.add(value, 'generator-function', key) : value;
  }
  const text = value.type === 'ObjectMethod' ? '…' : errors.quote(value);
  const rewrite =
    isPlainReference(value) && key !== 'variant'
      ? `${text}(${receives || '…'})`
      : value.type === 'ObjectExpression'
        ? `(${text})`
        : text;
  return errors.add(value, 'not-a-function', key, `(${receives}) => ${rewrite}`);
}

export function readClauses(
  model: Model,
  contract: Contract,
  key: string,
  { property, value }: Entry,
  errors: Diagnostics,
): void {
  const kind = (contract.type === 'loop' ? `loop.${key}` : key) as ClauseKind;
  const receives = contract.type === 'class' ? 'self' : (RECEIVES[kind] ?? '');
  const elements = value.type === 'ArrayExpression' ? value.elements : [value];
  for (const element of elements) {
    if (!element) errors.add(value, 'not-a-function', key, '[() => a, () => b]');
    else if (element.type === 'SpreadElement') errors.add(element, 'spread');
    else {
      const fn = readFunction(key, unwrap(element), receives, errors);
      if (!fn) continue;
      const parameters = parametersOf(fn);
      const extra = parameters.find(
        (param, index) => index >= (receives ? 1 : 0) || param.type === 'RestElement',
      );
      if (extra)
        errors.add(
          extra,
          'clause-parameters',
          key,
          receives ? `only \`${receives}\`` : 'nothing',
          `(${receives})`,
        );
      const written = element === elements[0] ? [element, property] : [element];
      const clause = { kind, fn, written, parameter: extra ? undefined : parameters[0], contract };
      contract.clauses.push(clause);
      model.clauses.set(fn, clause);
    }
  }
}
