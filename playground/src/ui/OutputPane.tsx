import { computed, signal } from '@preact/signals';
import type { VNode } from 'preact';
import { babelConfig, viteConfig } from '../config.ts';
import { mountConfig, mountOutput } from '../editor/output.ts';
import { compileStatus, expansion, lit, problems } from '../state/compilation.ts';
import { change, work } from '../state/session.ts';
import { showsDetails } from '../state/view.ts';
import { ENVIRONMENTS } from '../work.ts';
import { CopyButton } from './CopyButton.tsx';
import { Editor } from './Editor.tsx';
import { Tabs } from './Tabs.tsx';

const TABS = ['Expansion', 'Babel config', 'Vite config'] as const;

const tab = signal<(typeof TABS)[number]>('Expansion');
const config = computed(() => (tab.value === 'Vite config' ? viteConfig : babelConfig)(work.value));

export function OutputPane(): VNode {
  const isExpansion = tab.value === 'Expansion';
  return (
    <section class="pane output" aria-label="Output">
      <div class="bar">
        <Tabs label="Output" tabs={TABS} selected={tab} panel="output-panel" />
        <Environments />
      </div>
      <div id="output-panel" role="tabpanel" aria-label={tab.value}>
        <div class={problems.value.length > 0 ? 'expansion stale' : 'expansion'} hidden={!isExpansion}>
          <Editor mount={mountOutput} />
          <Placeholder />
        </div>
        <div class="config" hidden={isExpansion}>
          <Editor mount={(parent) => mountConfig(parent, config)} />
        </div>
        <div class="foot">
          {isExpansion ? <Legend /> : <span>The options above, for your project</span>}
          {isExpansion && <DetailsSwitch />}
          <CopyButton text={isExpansion ? expansion.value?.code : config.value} />
        </div>
      </div>
    </section>
  );
}

function Environments(): VNode {
  const sizes = expansion.value?.sizes;
  return (
    <div class="environments" role="radiogroup" aria-label="Environment">
      {ENVIRONMENTS.map((environment) => (
        <label key={environment} title="The size is of the JavaScript, without comments or spaces">
          <input
            type="radio"
            name="environment"
            checked={work.value.environment === environment}
            onChange={() => change({ environment })}
          />
          {environment} {sizes && <span class="size">{formatSize(sizes[environment])}</span>}
        </label>
      ))}
    </div>
  );
}

function formatSize(bytes: number): string {
  return bytes < 1000 ? `${bytes} B` : `${(bytes / 1000).toFixed(1)} kB`;
}

function Placeholder(): VNode | null {
  if (expansion.value) return null;
  const isFailed = problems.value.length > 0;
  return <p class="empty">{isFailed ? 'Nothing has compiled yet.' : 'Loading the compiler…'}</p>;
}

function Legend(): VNode {
  const count = expansion.value?.generatedLines.length;
  if (count === undefined) return <span />;
  if (compileStatus.value === 'failed') return <span class="failed">Last good output</span>;
  if (lit.value?.lines.length === 0) return <span>Nothing is left of this clause</span>;
  if (count === 0) return <span class="legend none">No generated lines</span>;
  return <span class="legend">{count === 1 ? '1 generated line' : `${count} generated lines`}</span>;
}

function DetailsSwitch(): VNode {
  return (
    <label class="quiet">
      <input
        type="checkbox"
        checked={showsDetails.value}
        onChange={(event) => (showsDetails.value = event.currentTarget.checked)}
      />
      Failure details
    </label>
  );
}
