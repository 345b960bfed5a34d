import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { MAX_CHECKS, type Check } from '../runner/protocol.ts';
import { isRunning, run, selectedIndex, type Run } from '../state/run.ts';
import { goTo, view } from '../state/view.ts';
import { Icon } from './Icon.tsx';
import { ValueList } from './ValueList.tsx';

const PAGE = 10;

const count = (number: number): string => number.toLocaleString('en');

function select(index: number): void {
  selectedIndex.value = Math.max(0, Math.min(index, (run.value?.checks.length ?? 0) - 1));
}

export function Timeline(): VNode {
  const shown = run.value;
  const checks = shown?.checks ?? [];
  return (
    <>
      {checks.length > 0 ? <CheckList checks={checks} /> : <p class="empty">{emptyText(shown)}</p>}
      {shown?.cut.checks && (
        <p class="cut">The timeline is cut after {count(MAX_CHECKS)} checks, except for the next failures.</p>
      )}
    </>
  );
}

export function TimelineControls(): VNode | null {
  const shown = run.value;
  if (!shown?.checks.length) return null;
  return (
    <>
      <span class="summary">{summaryOf(shown)}</span>
      <Stepper length={shown.checks.length} />
    </>
  );
}

function summaryOf({ checks, cut, checkCount }: Run): string {
  if (cut.checks) return `${checkCount ? count(checkCount) : `over ${count(MAX_CHECKS)}`} checks`;
  const failed = checks.filter(({ passed }) => !passed).length;
  return `${count(checks.length - failed)} passed, ${count(failed)} failed`;
}

function emptyText(shown: Run | undefined): string {
  if (!shown || isRunning.value || shown.status === 'not-compiled') {
    return 'Every check of a run appears here, in order, with its values.';
  }
  return shown.work.environment === 'production'
    ? 'No check ran. In production they are off, unless you choose a mode.'
    : 'No check ran.';
}

function Stepper({ length }: { length: number }): VNode {
  const index = selectedIndex.value ?? -1;
  return (
    <div class="stepper">
      <input
        type="range"
        aria-label="Position in the timeline"
        min={1}
        max={length}
        value={index + 1}
        onInput={(event) => select(event.currentTarget.valueAsNumber - 1)}
      />
      <button class="icon-button" aria-label="Previous check" onClick={() => select(index - 1)}>
        <Icon name="previous" />
      </button>
      <button class="icon-button" aria-label="Next check" onClick={() => select(index + 1)}>
        <Icon name="next" />
      </button>
    </div>
  );
}

function CheckList({ checks }: { checks: Check[] }): VNode {
  const index = selectedIndex.value ?? -1;
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(
    () => list.current?.children[index]?.scrollIntoView({ block: 'nearest' }),
    [index, view.value],
  );

  const onKeyDown = (event: KeyboardEvent): void => {
    const check = checks[index];
    if (event.key === 'Enter' && check && !event.ctrlKey && !event.metaKey) goTo(check.at);
    const steps = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -PAGE,
      PageDown: PAGE,
      Home: -Infinity,
      End: Infinity,
    };
    const step = steps[event.key as keyof typeof steps];
    if (step === undefined) return;
    event.preventDefault();
    select(index + step);
  };
  return (
    <ol
      class="scroller checks"
      ref={list}
      role="listbox"
      aria-label="Checks"
      aria-activedescendant={checks[index] && `check-${index}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {checks.map((check, at) => (
        <Row key={at} check={check} index={at} isSelected={at === index} />
      ))}
    </ol>
  );
}

function Row({ check, index, isSelected }: { check: Check; index: number; isSelected: boolean }): VNode {
  return useMemo(
    () => (
      <li
        id={`check-${index}`}
        class={check.passed ? 'check passed' : 'check failed'}
        role="option"
        aria-selected={isSelected}
        onClick={() => select(index)}
        onDblClick={() => goTo(check.at)}
      >
        <span class="ordinal">{check.ordinal}</span>
        <span class="verdict" role="img" aria-label={check.passed ? 'passed' : 'failed'}>
          <Icon name={check.passed ? 'check' : 'cross'} />
        </span>
        <span class="kind">{check.kind}</span>
        <span class="what">
          <span class="when">{whenOf(check)}</span>
          <code class="condition">{check.condition || `line ${check.at.line}`}</code>
          <ValueList values={check.values} />
        </span>
      </li>
    ),
    [check, isSelected],
  );
}

function whenOf({ functionName, phase, kind, iteration }: Check): string {
  const cycle = iteration
    ? `${kind === 'loop.variant' ? 'at' : 'after'} iteration ${iteration}`
    : 'at the start';
  return [functionName, phase && `on ${phase}`, iteration !== undefined && cycle].filter(Boolean).join(' · ');
}
