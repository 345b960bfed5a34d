import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { exampleOf, EXAMPLES } from '../examples.ts';
import { clearRun, isRunning, startRun, stopRun } from '../state/run.ts';
import { clearSearch, isSearching, startSearch, stopSearch } from '../state/search.ts';
import { change, draft, share, source } from '../state/session.ts';
import { checksTab, theme, toggleTheme, view } from '../state/view.ts';
import { Icon } from './Icon.tsx';

export const RUN_KEYS = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘ Enter' : 'Ctrl Enter';

const DRAFT = 'Your code';
const SHARED = 'Shared code';

export function Header(): VNode {
  return (
    <header class="top">
      <h1>
        <img src="./icon.svg" alt="" width="26" height="26" />
        <span class="name">
          contract.macro <span>playground</span>
        </span>
      </h1>
      <ExampleMenu />
      <RunButton />
      <SearchButton />
      <button class="button share" onClick={() => void share()}>
        <Icon name="share" />
        <span>Share</span>
      </button>
      <button
        class="icon-button"
        aria-label={`Switch to the ${theme.value === 'dark' ? 'light' : 'dark'} theme`}
        onClick={toggleTheme}
      >
        <Icon name={theme.value === 'dark' ? 'sun' : 'moon'} />
      </button>
    </header>
  );
}

function ExampleMenu(): VNode {
  const current = exampleOf(source.value)?.title ?? (source.value === draft.value ? DRAFT : SHARED);
  const open = (title: string): void => {
    const text = title === DRAFT ? draft.value : EXAMPLES.find((example) => example.title === title)?.source;
    clearRun();
    clearSearch();
    change({ source: text ?? source.value });
    if (view.value === 'run') view.value = 'source';
  };
  return (
    <label class="examples">
      <span>Example</span>
      <select value={current} onChange={(event) => open(event.currentTarget.value)}>
        {EXAMPLES.map(({ title }) => (
          <option key={title}>{title}</option>
        ))}
        {draft.value !== undefined && <option>{DRAFT}</option>}
        {current === SHARED && <option>{SHARED}</option>}
      </select>
    </label>
  );
}

function runAndShow(): void {
  view.value = 'run';
  checksTab.value = 'Timeline';
  void startRun();
}

function RunButton(): VNode {
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.key === 'Enter' && (event.ctrlKey || event.metaKey) && !event.repeat) {
        event.preventDefault();
        runAndShow();
      }
    };
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, []);
  return (
    <button
      class={isRunning.value ? 'button run running' : 'button run'}
      title={isRunning.value ? undefined : RUN_KEYS}
      onClick={isRunning.value ? stopRun : runAndShow}
    >
      <Icon name={isRunning.value ? 'stop' : 'play'} />
      {isRunning.value ? 'Stop' : 'Run'}
    </button>
  );
}

function searchAndShow(): void {
  view.value = 'run';
  checksTab.value = 'Bugs';
  startSearch();
}

function SearchButton(): VNode {
  return (
    <button class="button find" onClick={isSearching.value ? stopSearch : searchAndShow}>
      <Icon name={isSearching.value ? 'stop' : 'search'} />
      <span>{isSearching.value ? 'Stop search' : 'Find a bug'}</span>
    </button>
  );
}
