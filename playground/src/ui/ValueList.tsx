import type { VNode } from 'preact';
import type { Values } from '../runner/protocol.ts';

export function ValueList({ values }: { values: Values }): VNode {
  return (
    <span class="values">
      {values.map(([text, value]) => (
        <span key={text}>
          {text} = <b>{value}</b>
        </span>
      ))}
    </span>
  );
}
