import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { complain, copy } from '../state/session.ts';
import { Icon } from './Icon.tsx';

/** `what` tells one such button from another. */
export function CopyButton({ text, what }: { text: string | undefined; what?: string }): VNode {
  const copied = useSignal<string | undefined>(undefined);
  const isCopied = text !== undefined && copied.value === text;
  const label = isCopied ? 'Copied' : 'Copy';
  const onClick = async (): Promise<void> => {
    if (await copy(text ?? '')) copied.value = text;
    else complain('The browser would not copy. Select the text and copy it yourself.');
  };
  return (
    <button
      class="quiet"
      aria-label={what && `${label} ${what}`}
      disabled={text === undefined}
      onClick={() => void onClick()}
    >
      <Icon name={isCopied ? 'check' : 'copy'} />
      {label}
    </button>
  );
}
