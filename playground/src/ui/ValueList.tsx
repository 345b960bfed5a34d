import type { VNode } from 'preact';
import type { Values } from '../runner/protocol.ts';

export function ValueList({ values }: { values: Values }): VNode {
  return (
    <span class="values">
      {values.map(([text, value], index) => (
        <span key={index}>
          <Value text={text} value={value} />
        </span>
      ))}
    </span>
  );
}

export function Value({ text, value }: { text: string; value: string | undefined }): VNode {
  if (value === undefined) return <>{text}</>;
  return (
    <>
      {text} = <b>{value}</b>
    </>
  );
}
