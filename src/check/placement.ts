// Whether a header, a clause or an interface's method makes sense where it stands.
import type { Diagnostics } from '../diagnostics.ts';
import type { Clause, FunctionContract, InterfaceUse, Model } from '../model.ts';
import { writtenStatements } from '../syntax/nodes.ts';

export function checkHeaderPlacement(
  model: Model,
  { body, host, call }: FunctionContract,
  errors: Diagnostics,
): void {
  if (!body && host && model.clauses.has(host)) errors.add(call, 'misplaced-header');
}

export function checkInterface(model: Model, { methods }: InterfaceUse, errors: Diagnostics): void {
  for (const method of methods) {
    const contract = model.functions.get(method);
    const isHeaderFirst = contract && !contract.body && !contract.preamble.length;
    const stray = writtenStatements(method.body)[isHeaderFirst ? 1 : 0];
    if (stray) errors.add(stray, 'interface-member');
  }
}

export function checkOnYield({ contract, fn, kind }: Clause, errors: Diagnostics): void {
  if (kind === 'onYield' && contract.type === 'function' && (contract.body || !contract.host?.generator))
    errors.add(fn, 'misplaced-on-yield');
}
