import { batch, computed, signal } from '@preact/signals';
import { DEFAULT_EXAMPLE, exampleOf } from '../examples.ts';
import { decodeLink, encodeLink } from '../link.ts';
import { MAX_SOURCE_LENGTH, parseWork, type Work } from '../work.ts';
import { recall, remember } from './storage.ts';

const DEFAULT_WORK: Work = { source: DEFAULT_EXAMPLE.source, environment: 'development', options: {} };
const SAVE_DELAY = 400;

export const work = signal(DEFAULT_WORK);
export const source = computed(() => work.value.source);

/** What the user last typed. It stays in the menu when an example or a link takes its place. */
export const draft = signal<string | undefined>(undefined);

export const notice = signal<{ text: string; isProblem: boolean } | undefined>(undefined);

let saveTimer: number | undefined;

export function change(changes: Partial<Work>): void {
  work.value = { ...work.value, ...changes };
  notice.value = undefined;
  // The link in the address bar no longer says what the page shows, and would win on a reload.
  if (location.hash) history.replaceState(null, '', location.pathname + location.search);
  saveTimer ??= window.setTimeout(save, SAVE_DELAY);
}

export function edit(text: string): void {
  batch(() => {
    if (!exampleOf(text)) draft.value = text;
    change({ source: text });
  });
}

export async function restore(): Promise<void> {
  const savedDraft = recall('draft');
  draft.value = typeof savedDraft === 'string' ? savedDraft : undefined;
  work.value = parseWork(recall('work')) ?? DEFAULT_WORK;
  window.addEventListener('hashchange', () => void openLink());
  window.addEventListener('pagehide', save);
  await openLink();
}

export async function share(): Promise<void> {
  const shared = work.value;
  if (shared.source.length > MAX_SOURCE_LENGTH) return complain('This code is too long for a link.');
  const hash = await encodeLink(shared);
  if (shared !== work.value) return;
  history.replaceState(null, '', hash);
  const text = (await copy(location.href)) ? 'Link copied' : 'The link is in the address bar';
  notice.value = { text, isProblem: false };
}

export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

export function complain(text: string): void {
  notice.value = { text, isProblem: true };
}

async function openLink(): Promise<void> {
  const { hash } = location;
  if (!hash) return;
  const opened = await decodeLink(hash);
  if (hash !== location.hash) return;
  save();
  work.value = 'work' in opened ? opened.work : DEFAULT_WORK;
  notice.value = undefined;
  if ('problem' in opened) complain(`${opened.problem} Here is the first example instead.`);
}

/** Saves only what the user changed: opening a link leaves the saved work alone. */
function save(): void {
  if (saveTimer === undefined) return;
  clearTimeout(saveTimer);
  saveTimer = undefined;
  if (!(remember('work', work.value) && remember('draft', draft.value ?? null))) {
    complain('The browser would not save this code, so a reload may lose it.');
  }
}
