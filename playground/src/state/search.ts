// The search for bugs that is going on, or the last one.
import { computed, signal } from '@preact/signals';
import type { Uncaught, Violation } from '../runner/protocol.ts';
import { startWorker, type News } from '../search/client.ts';
import { SILENCE_LIMIT_SECONDS, type Finding, type Target } from '../search/protocol.ts';
import { MAX_SOURCE_LENGTH } from '../work.ts';
import { edit, source } from './session.ts';
import { goTo } from './view.ts';

export type SearchStatus =
  | 'starting'
  | 'searching'
  | 'finished'
  | 'stopped'
  | 'not-compiled'
  | 'top-level-threw'
  | 'top-level-hung'
  | 'broke'
  | 'unavailable';

export interface Search {
  source: string;
  seed: number;
  status: SearchStatus;
  targets: Target[];
  /** By the target's name. */
  findings: ReadonlyMap<string, Finding>;
  /** The name of the target that is being searched. */
  current?: string;
  /** What ended the search early. */
  failure?: Violation | Uncaught;
}

const HUNG: Finding = {
  status: 'slow',
  reason: `one input ran for over ${SILENCE_LIMIT_SECONDS} seconds, and was stopped`,
  notes: [],
};

export const search = signal<Search | undefined>(undefined);
export const isSearching = computed(() => ['starting', 'searching'].includes(search.value?.status ?? ''));

/** The options do not matter: a search has every check on. */
export const isSearchCurrent = computed(() => search.value?.source === source.value);

let endWorker: (() => void) | undefined;

export function startSearch(): void {
  const seed = Math.floor(Math.random() * 2 ** 31);
  search.value = { source: source.value, seed, status: 'starting', targets: [], findings: new Map() };
  if (source.value.length > MAX_SOURCE_LENGTH) end('not-compiled');
  else searchTheRest();
}

export function stopSearch(): void {
  if (isSearching.value) end('stopped');
}

export function clearSearch(): void {
  stopSearch();
  search.value = undefined;
}

export function addToSource({ callsGoAt }: Target, call: string): void {
  const before = `${source.value.slice(0, callsGoAt)}\n\n`;
  edit(before + call + source.value.slice(callsGoAt));
  goTo({ line: before.split('\n').length, column: 0 });
}

function searchTheRest(): void {
  const { source, seed, findings } = search.value!;
  endWorker?.();
  endWorker = startWorker({ task: 'search', source, seed, skip: [...findings.keys()] }, onNews);
}

function onNews(news: News): void {
  switch (news.type) {
    case 'listed':
      return update({ status: 'searching', targets: news.targets });
    case 'began':
      return update({ current: news.name });
    case 'judged':
      return record(news.name, news.finding);
    case 'hung':
      if (news.isLoading) return end('top-level-hung');
      // An endless loop costs its own target alone.
      record(search.value!.current!, HUNG);
      return searchTheRest();
    case 'broke':
      update({ failure: news.failure });
      return end(news.isLoading ? 'top-level-threw' : 'broke');
    case 'ended':
      return end('finished');
    default:
      return end(news.type);
  }
}

function record(name: string, finding: Finding): void {
  update({ findings: new Map(search.value!.findings).set(name, finding), current: undefined });
}

function end(status: SearchStatus): void {
  endWorker?.();
  update({ status, current: undefined });
}

function update(changes: Partial<Search>): void {
  search.value = { ...search.value!, ...changes };
}
