import type { VNode } from 'preact';
import { compileStatus } from '../state/compilation.ts';
import { notice } from '../state/session.ts';
import { view } from '../state/view.ts';
import { ChecksPane } from './ChecksPane.tsx';
import { Console } from './Console.tsx';
import { Header } from './Header.tsx';
import { Icon } from './Icon.tsx';
import { Options } from './Options.tsx';
import { OutputPane } from './OutputPane.tsx';
import { SourcePane } from './SourcePane.tsx';
import { Splitter } from './Splitter.tsx';

const VIEWS = [
  ['source', 'Source'],
  ['output', 'Expansion'],
  ['run', 'Results'],
  ['options', 'Options'],
] as const;

export function App(): VNode {
  return (
    <>
      <Header />
      <main data-view={view} data-compile={compileStatus}>
        <Notice />
        <Options />
        <div class="workspace">
          <SourcePane />
          <Splitter label="Width of the source" axis="x" initial={48} />
          <OutputPane />
          <Splitter label="Height of the code" axis="y" initial={63} />
          <Console />
          <ChecksPane />
        </div>
      </main>
      <Views />
    </>
  );
}

function Notice(): VNode {
  const shown = notice.value;
  return (
    <div class="notices" role="status">
      {shown && (
        <p class={shown.isProblem ? 'notice problem' : 'notice'}>
          <Icon name={shown.isProblem ? 'alert' : 'check'} />
          <span>{shown.text}</span>
          <button class="icon-button" aria-label="Dismiss" onClick={() => (notice.value = undefined)}>
            <Icon name="cross" />
          </button>
        </p>
      )}
    </div>
  );
}

function Views(): VNode {
  return (
    <nav class="views" aria-label="Views">
      {VIEWS.map(([name, label]) => (
        <button key={name} aria-pressed={view.value === name} onClick={() => (view.value = name)}>
          {label}
        </button>
      ))}
    </nav>
  );
}
