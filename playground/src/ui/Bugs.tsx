// What the search made of each function and class.
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { SILENCE_LIMIT_SECONDS, type Finding, type Target } from '../search/protocol.ts';
import { addToSource, isSearchCurrent, isSearching, search } from '../state/search.ts';
import type { Search, SearchStatus } from '../state/search.ts';
import { CopyButton } from './CopyButton.tsx';
import { Failure } from './Failure.tsx';
import { Icon } from './Icon.tsx';
import { LineLink } from './LineLink.tsx';
import { withCode } from './with-code.tsx';

const ICONS = { failed: 'cross', slow: 'clock', untested: 'question', passed: 'check' } as const;

const STATUS: Record<Exclude<SearchStatus, 'finished'>, string> = {
  starting: 'Loading the search…',
  searching: 'Searching…',
  stopped: 'Stopped',
  'not-compiled': 'Not searched: fix the compile error first',
  'top-level-threw': "Not searched: the file's top-level code threw",
  'top-level-hung': `Not searched: the file's top-level code ran for over ${SILENCE_LIMIT_SECONDS} seconds`,
  broke: 'The search itself failed',
  unavailable: 'The search could not be loaded. Check the connection, then try again.',
};

export function SearchSummary(): VNode | null {
  const shown = search.value;
  if (!shown) return null;
  if (shown.status !== 'finished') {
    const isProblem = !isSearching.value && shown.status !== 'stopped';
    return <span class={isProblem ? 'failed' : undefined}>{STATUS[shown.status]}</span>;
  }
  const statuses = [...shown.findings.values()].map(({ status }) => status);
  const present = Object.keys(ICONS).filter((status) => statuses.some((it) => it === status));
  const counts = present.map((status) => `${statuses.filter((it) => it === status).length} ${status}`);
  return <span class={present[0]}>{counts.join(', ') || 'Nothing to search'}</span>;
}

export function Bugs(): VNode {
  const shown = search.value;
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => showFirstBug(scroller.current), [shown?.status]);
  if (!shown?.targets.length) return <p class="empty">{emptyText(shown)}</p>;
  return (
    <>
      <div class="scroller" ref={scroller} role="group" aria-label="Results of the search" tabIndex={0}>
        {shown.failure && <Failure failure={shown.failure} />}
        <ul>
          {shown.targets.map((target) => (
            <Row key={target.name} target={target} shown={shown} />
          ))}
        </ul>
      </div>
      {!isSearchCurrent.value && <p class="cut">The source has changed since this search.</p>}
    </>
  );
}

function showFirstBug(scroller: HTMLElement | null): void {
  const first = scroller?.querySelector<HTMLElement>('.target.failed');
  if (scroller && first && scroller.scrollTop === 0) scroller.scrollTop = first.offsetTop;
}

function emptyText(shown: Search | undefined): string {
  return shown?.status === 'finished'
    ? 'No function or class at the top level has a contract.'
    : '“Find a bug” makes up inputs for each function and class, and looks for one that breaks a contract.';
}

function Row({ target, shown }: { target: Target; shown: Search }): VNode {
  const finding = shown.findings.get(target.name);
  const pending =
    shown.current === target.name ? 'searching…' : isSearching.value ? 'waiting' : 'not searched';
  return (
    <li class={`target ${finding?.status ?? 'pending'}`}>
      <Icon name={finding ? ICONS[finding.status] : 'search'} />
      <p class="about">
        <code class="name">{target.name}</code> <b class="verdict">{finding?.status ?? pending}</b>{' '}
        <span class="counts">{finding?.counts}</span> <LineLink to={target.at} />
      </p>
      {finding && <Evidence target={target} finding={finding} />}
    </li>
  );
}

function Evidence({ target, finding }: { target: Target; finding: Finding }): VNode {
  const { reason, call, failure, notes } = finding;
  return (
    <>
      {call && (
        <div class="call">
          <code>{call}</code>
          <span class="actions">
            <CopyButton text={call} what={`the call of ${target.name}`} />
            <button
              class="quiet"
              aria-label={`Add to source: the call of ${target.name}`}
              disabled={!isSearchCurrent.value}
              onClick={() => addToSource(target, call)}
            >
              <Icon name="plus" />
              Add to source
            </button>
          </span>
        </div>
      )}
      {failure && <Failure failure={failure} />}
      {[...(reason ? [reason] : []), ...notes].map((remark) => (
        <p key={remark} class="remark">
          {withCode(remark)}
        </p>
      ))}
    </>
  );
}
