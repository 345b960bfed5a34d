import { effect, signal } from '@preact/signals';
import type { Position } from '../compiler/protocol.ts';
import { recall, remember } from './storage.ts';

/** On a narrow screen, the one part that is shown. */
export const view = signal<'source' | 'output' | 'run' | 'options'>('source');

export const CHECKS_TABS = ['Timeline', 'Bugs'] as const;
export const checksTab = signal<(typeof CHECKS_TABS)[number]>('Timeline');

/** Whether the expansion shows the arguments of its failure calls. */
export const showsDetails = signal(false);

/** A place that the source editor is asked to go to. */
export const destination = signal<Position | undefined>(undefined);

export function goTo(position: Position): void {
  view.value = 'source';
  destination.value = { ...position };
}

type Theme = 'light' | 'dark';

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const chosenTheme = (): Theme | undefined =>
  (['light', 'dark'] as const).find((it) => it === recall('theme'));
const currentTheme = (): Theme => chosenTheme() ?? (systemIsDark.matches ? 'dark' : 'light');

export const theme = signal(currentTheme());

export function toggleTheme(): void {
  theme.value = theme.value === 'dark' ? 'light' : 'dark';
  remember('theme', theme.value);
}

export function applyTheme(): void {
  systemIsDark.addEventListener('change', () => (theme.value = currentTheme()));
  effect(() => void (document.documentElement.dataset.theme = theme.value));
}
