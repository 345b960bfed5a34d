import type * as t from '@babel/types';
import type { Diagnostics } from '../diagnostics.ts';
import { KINDS, MODES, everyKind, type Mode, type Modes } from '../options.ts';
import { keyName, stringOf, unwrap } from '../syntax/nodes.ts';
import { nearest } from '../wording.ts';

export interface Entry {
  property: t.ObjectMember;
  /** The value, or the method itself. */
  value: t.Node;
}

/** The entries of a literal whose keys must be known at compile time. */
export function readKeys(
  object: t.ObjectExpression,
  valid: readonly string[],
  errors: Diagnostics,
): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const property of object.properties) {
    if (property.type === 'SpreadElement') errors.add(property, 'spread');
    else if (property.computed) errors.add(property.key, 'computed-key');
    else {
      const key = keyName(property.key, false) ?? errors.quote(property.key);
      if (!valid.includes(key))
        errors.add(property.key, 'unknown-key', key, nearest(key, valid), valid.join(', '));
      else if (entries.has(key)) errors.add(property.key, 'repeated-key', key);
      else
        entries.set(key, {
          property,
          value: property.type === 'ObjectMethod' ? property : unwrap(property.value),
        });
    }
  }
  return entries;
}

export function readModes(entry: Entry | undefined, errors: Diagnostics): Partial<Modes> {
  const read = (value: t.Node): Mode | undefined =>
    MODES.find((mode) => mode === stringOf(value)) ??
    errors.add(value, 'not-a-literal', '`mode`', "'enforce', 'observe' or 'off'");
  if (!entry) return {};
  if (entry.value.type !== 'ObjectExpression') return everyKind(read(entry.value) ?? 'enforce');
  return Object.fromEntries(
    [...readKeys(entry.value, KINDS, errors)].map(([kind, { value }]) => [kind, read(value)]),
  );
}

export function readInvariantOnEntry(entry: Entry | undefined, errors: Diagnostics): boolean | undefined {
  if (entry?.value.type === 'BooleanLiteral') return entry.value.value;
  return entry && errors.add(entry.value, 'not-a-literal', '`invariantOnEntry`', '`true` or `false`');
}
