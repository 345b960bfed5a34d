import { batch, computed, effect, signal } from '@preact/signals';
import { request } from '../compiler/client.ts';
import type { Expansion, Origin, Problem } from '../compiler/protocol.ts';
import type { Work } from '../work.ts';
import { source, work } from './session.ts';

const TYPING_DELAY = 150;

/** The last compilation that succeeded. */
export const expansion = signal<Expansion | undefined>(undefined);

/** The last compilation, whether or not it did. */
const latest = signal<{ work: Work; problems: Problem[] } | undefined>(undefined);

export const problems = computed(() => latest.value?.problems ?? []);

/** Errors come first: there are no warnings until the source compiles. */
export const warnings = computed(() => (problems.value.length > 0 ? [] : (expansion.value?.warnings ?? [])));

export const compileStatus = computed(() => {
  if (!latest.value) return 'loading';
  if (latest.value.work !== work.value) return 'compiling';
  return problems.value.length > 0 ? 'failed' : 'compiled';
});

export function compileOnChange(): void {
  effect(() => {
    const wanted = work.value;
    const isTyping = latest.peek() && latest.peek()?.work.source !== source.peek();
    const timer = setTimeout(() => void compile(wanted), isTyping ? TYPING_DELAY : 0);
    return () => clearTimeout(timer);
  });
}

async function compile(wanted: Work): Promise<void> {
  const isWanted = (): boolean => wanted === work.value;
  const reply = await request('expand', wanted, isWanted);
  if (!reply || !isWanted()) return;
  batch(() => {
    if ('product' in reply) expansion.value = reply.product;
    latest.value = { work: wanted, problems: 'problems' in reply ? reply.problems : [] };
  });
}

/** What the pointer or the cursor is on: an offset in the source, or a line of the output. */
export const pointer = signal<{ offset: number } | { line: number } | undefined>(undefined);

/** The code that is lit on both sides. Offsets mean nothing while the output is behind the source. */
export const lit = computed((): Origin | undefined => {
  const at = pointer.value;
  if (!at || compileStatus.value !== 'compiled') return undefined;
  const candidates = expansion.value?.origins.filter((origin) =>
    'line' in at ? origin.lines.includes(at.line) : origin.from <= at.offset && at.offset <= origin.to,
  );
  const narrowestClauseFirst = (a: Origin, b: Origin): number =>
    Number(b.isClause) - Number(a.isClause) || a.to - a.from - (b.to - b.from);
  return candidates?.sort(narrowestClauseFirst)[0];
});
