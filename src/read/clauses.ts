// Reads the value of a clause's key: one function literal, or an array of them.
import type * as t from '@babel/types';
import type { Diagnostics } from '../diagnostics.ts';
import { suggestion, type Suggestion } from '../edits.ts';
import type { ClauseKind, Contract, Model } from '../model.ts';
import { isFunctionLiteral, parametersOf, unwrap } from '../syntax/nodes.ts';
import type { Entry } from './keys.ts';
import { rejectValue } from './not-a-function.ts';

const RECEIVES: Partial<Record<ClauseKind, string>> = { post: 'result', onThrow: 'error', onYield: 'value' };

/** A clause or a `body`, which must be a function that can be taken apart. */
export function readFunction(
  model: Model,
  key: string,
  value: t.Node,
  receives: string,
  errors: Diagnostics,
): t.Function | undefined {
  if (isFunctionLiteral(value) || (value.type === 'ObjectMethod' && value.kind === 'method'))
    return value.generator ? errors.add(value, 'generator-function', key) : value;
  return rejectValue(model, key, value, receives, errors);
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
    if (!element) errors.add(value, 'not-a-function', key, 'Remove the extra comma.');
    else if (element.type === 'SpreadElement') errors.add(element, 'spread');
    else {
      const fn = readFunction(model, key, unwrap(element), receives, errors);
      if (!fn) continue;
      const written = element === elements[0] ? [element, property] : [element];
      const clause = {
        kind,
        fn,
        written,
        parameter: readParameter(model, key, fn, receives, errors),
        contract,
      };
      contract.clauses.push(clause);
      model.clauses.set(fn, clause);
    }
  }
}

function readParameter(
  model: Model,
  key: string,
  fn: t.Function,
  receives: string,
  errors: Diagnostics,
): t.Node | undefined {
  const parameters = parametersOf(fn);
  const extra = parameters.findIndex(
    (param, index) => index >= (receives ? 1 : 0) || param.type === 'RestElement',
  );
  if (extra < 0) return parameters[0];
  return errors.addFixable(
    parameters[extra]!,
    [removingParameters(model, fn, parameters.slice(extra))],
    'clause-parameters',
    key,
    receives ? `only \`${receives}\`` : 'nothing',
    `(${receives})`,
  );
}

/** Offered where the function around the contract has parameters of these names, which then come into sight. */
function removingParameters(
  { tree, source }: Model,
  fn: t.Function,
  extra: t.Node[],
): Suggestion | undefined {
  const isShadow = (param: t.Node): boolean =>
    param.type === 'Identifier' &&
    tree.scopes.bindings.some(
      ({ name, owner }) => name === param.name && owner !== fn && tree.contains(owner, fn),
    );
  if (!extra.every(isShadow)) return undefined;
  const kept = fn.params[fn.params.length - extra.length - 1];
  const last = extra.at(-1)!.end!;
  const [after = '', isBare] = /^\s*(?:,|(?=(=>)))/.exec(source.code.slice(last)) ?? [];
  const edit = {
    start: kept?.end ?? extra[0]!.start!,
    end: isBare ? last : last + after.length,
    text: isBare ? '()' : '',
  };
  return suggestion(`Remove the ${extra.length > 1 ? 'parameters' : 'parameter'}`, edit);
}
