import type { Signal } from '@preact/signals';
import type { VNode } from 'preact';

interface TabsProps<T> {
  label: string;
  tabs: readonly T[];
  selected: Signal<T>;
  /** The id of the panel. */
  panel: string;
}

export function Tabs<T extends string>({ label, tabs, selected, panel }: TabsProps<T>): VNode {
  const move = (key: string, list: HTMLElement): void => {
    const now = tabs.indexOf(selected.value);
    const last = tabs.length - 1;
    const target = { ArrowRight: now + 1, ArrowLeft: now + last, Home: 0, End: last }[key];
    if (target === undefined) return;
    const button = list.children[target % tabs.length] as HTMLElement;
    button.click();
    button.focus();
  };
  return (
    <div
      class="tabs"
      role="tablist"
      aria-label={label}
      onKeyDown={(event) => move(event.key, event.currentTarget)}
    >
      {tabs.map((tab) => (
        <button
          key={tab}
          role="tab"
          aria-controls={panel}
          aria-selected={tab === selected.value}
          tabIndex={tab === selected.value ? 0 : -1}
          onClick={() => (selected.value = tab)}
        >
          {tab}
        </button>
      ))}
    </div>
  );
}
