import type { VNode } from 'preact';
import { mountSourceEditor } from '../editor/source.ts';
import { problems, warnings } from '../state/compilation.ts';
import { Editor } from './Editor.tsx';
import { Icon } from './Icon.tsx';
import { LineLink } from './LineLink.tsx';
import { withCode } from './with-code.tsx';

const MAX_LISTED = 20;

export function SourcePane(): VNode {
  return (
    <section class="pane source" aria-labelledby="source-title">
      <div class="bar">
        <h2 id="source-title">Source</h2>
        <span class="hint pointer-hint">Point at a clause to see what it becomes</span>
        <span class="hint escape-hint">
          <kbd>Esc</kbd> then <kbd>Tab</kbd> leaves the editor
        </span>
      </div>
      <Editor mount={mountSourceEditor} />
      <Problems />
    </section>
  );
}

function Problems(): VNode {
  const areWarnings = warnings.value.length > 0;
  const all = areWarnings ? warnings.value : problems.value;
  return (
    <div aria-live="polite">
      {all.length > 0 && (
        <ul
          class={areWarnings ? 'problems warnings' : 'problems'}
          aria-label={areWarnings ? 'Compile warnings' : 'Compile errors'}
          tabIndex={0}
        >
          {all.slice(0, MAX_LISTED).map(({ reason, fix, code, start }, index) => (
            <li key={index}>
              <Icon name={areWarnings ? 'warning' : 'alert'} />
              <div>
                <p class="reason">
                  {areWarnings && 'Warning: '}
                  {withCode(reason)}
                </p>
                {fix && <p class="fix">{withCode(fix)}</p>}
              </div>
              <p class="where">
                {start && <LineLink to={start} />}
                {code && <code>{code}</code>}
              </p>
            </li>
          ))}
          {all.length > MAX_LISTED && <li>and {all.length - MAX_LISTED} more</li>}
        </ul>
      )}
    </div>
  );
}
