import type { VNode } from 'preact';
import type { Position } from '../compiler/protocol.ts';
import { goTo } from '../state/view.ts';

export function LineLink({ to }: { to: Position }): VNode {
  return (
    <button class="link" onClick={() => goTo(to)}>
      line {to.line}
    </button>
  );
}
