import type { VNode } from 'preact';
import { mountSourceEditor } from '../editor/source.ts';
import { problems } from '../state/compilation.ts';
import { Editor } from './Editor.tsx';
import { Icon } from './Icon.tsx';
import { LineLink } from './LineLink.tsx';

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
  const all = problems.value;
  return (
    <div aria-live="polite">
      {all.length > 0 && (
        <ul class="problems" aria-label="Compile errors" tabIndex={0}>
          {all.slice(0, MAX_LISTED).map(({ reason, fix, code, start }, index) => (
            <li key={index}>
              <Icon name="alert" />
              <div>
                <p class="reason">{withCode(reason)}</p>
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

/** The compiler's messages put code between backticks. */
function withCode(text: string): (string | VNode)[] {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part));
}
