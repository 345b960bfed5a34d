/*
 * A condition whose operands are kept, and the literals that hand them to the runtime.
 */
import type * as t from '@babel/types';
import * as b from '../../ast/build.ts';

export interface Captured {
  expression: t.Expression;
  /** Declares the temporaries, if there are any. */
  declarations: t.Statement[];
  /** Source text → the variable that holds the value. */
  values: Map<string, string>;
  /** The temporaries that hold the results of `decisions`. */
  decided: string[];
  witnesses: Witness[];
}

/** The item that ended an `every` or a `some` at one `return` of its callback, if one did. */
export interface Witness {
  /** Builds what runtime/violation/details.ts describes. */
  read: () => t.Expression;
  /** The variables of the module that it reads. */
  shared: string[];
}

/** `{ x, "a.b": __b }` */
export function valuesOf({ values }: Pick<Captured, 'values'>): t.Expression | undefined {
  if (!values.size) return undefined;
  const properties: t.ObjectProperty[] = [];
  values.forEach((variable, text) => properties.push(b.property(text, variable)));
  return b.inline(b.object(properties));
}

/** The last item clears the variables of the module, which must neither keep values alive nor speak for a later call. */
export function witnessesOf({ witnesses }: Captured): t.Expression | undefined {
  if (!witnesses.length) return undefined;
  const shared = witnesses.flatMap((witness) => witness.shared);
  const clearing = shared.reduceRight((value: t.Expression, name) => b.assign(name, value), b.nothing());
  return b.array([...witnesses.map(({ read }) => read()), ...(shared.length ? [clearing] : [])]);
}
