// The pane beside the console: the timeline of a run, or what a search found.
import type { VNode } from 'preact';
import { CHECKS_TABS, checksTab } from '../state/view.ts';
import { Bugs, SearchSummary } from './Bugs.tsx';
import { Tabs } from './Tabs.tsx';
import { Timeline, TimelineControls } from './Timeline.tsx';

export function ChecksPane(): VNode {
  const isTimeline = checksTab.value === 'Timeline';
  return (
    <section class="pane checks-pane" aria-label="Timeline and bugs" data-tab={checksTab.value}>
      <div class="bar">
        <Tabs label="Timeline and bugs" tabs={CHECKS_TABS} selected={checksTab} panel="checks-panel" />
        {isTimeline && <TimelineControls />}
        {/* Always there, or a screen reader would miss its first words. */}
        <span class="status" role="status">
          {!isTimeline && <SearchSummary />}
        </span>
      </div>
      <div
        id="checks-panel"
        class={isTimeline ? 'timeline' : 'bugs'}
        role="tabpanel"
        aria-label={checksTab.value}
      >
        {isTimeline ? <Timeline /> : <Bugs />}
      </div>
    </section>
  );
}
