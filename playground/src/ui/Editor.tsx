import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** A home for a CodeMirror editor. Editors last as long as the page: they are hidden, never removed. */
export function Editor({ mount }: { mount(parent: HTMLElement): void }): VNode {
  const parent = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => mount(parent.current as HTMLElement), []);
  return <div class="editor" ref={parent} />;
}
