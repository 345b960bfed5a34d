import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { MAX_MESSAGES, TIME_LIMIT_SECONDS, type Message } from '../runner/protocol.ts';
import { isRunCurrent, run, type RunStatus } from '../state/run.ts';
import { Failure } from './Failure.tsx';
import { RUN_KEYS } from './Header.tsx';

const STATUS: Record<RunStatus, string> = {
  starting: 'Compiling…',
  running: 'Running…',
  finished: 'Finished',
  violated: 'Ended by a violation',
  threw: 'Ended by an error',
  stopped: 'Stopped',
  'timed-out': `Stopped at the time limit of ${TIME_LIMIT_SECONDS} seconds`,
  'not-compiled': 'Not run: fix the compile error first',
};

export function Console(): VNode {
  const shown = run.value;
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => showLastEntry(scroller.current as HTMLElement), [shown?.messages.length]);
  return (
    <section class="pane console" aria-labelledby="console-title">
      <div class="bar">
        <h2 id="console-title">Console</h2>
        {shown && !isRunCurrent.value && <span class="hint">Changed since this run</span>}
        <span class="status" role="status" data-status={shown?.status}>
          {shown && STATUS[shown.status]}
        </span>
      </div>
      <div class="scroller" ref={scroller} role="group" aria-label="Console output" tabIndex={0}>
        {shown?.messages.map((message, index) => (
          <Entry key={index} message={message} />
        ))}
        {shown?.cut.messages && <p class="cut">The output is cut after {MAX_MESSAGES} messages.</p>}
        {shown?.status === 'finished' && shown.messages.length === 0 && (
          <p class="empty">It logged nothing.</p>
        )}
        {!shown && (
          <p class="empty">
            <span>
              Press <b>Run</b>
              <span class="keys">
                , or <kbd>{RUN_KEYS}</kbd>,
              </span>{' '}
              to try this code.
            </span>
          </p>
        )}
      </div>
    </section>
  );
}

/** From its top, if it is too tall to fit. */
function showLastEntry(scroller: HTMLElement): void {
  const last = [...scroller.querySelectorAll<HTMLElement>('.log, .violation')].at(-1);
  scroller.scrollTop = (last?.offsetTop ?? 0) - 10;
}

function Entry({ message }: { message: Message }): VNode {
  return useMemo(() => {
    if (message.type === 'log') return <p class={`log ${message.level}`}>{message.text}</p>;
    return <Failure failure={message} />;
  }, [message]);
}
