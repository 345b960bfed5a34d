// Contracts in words, for `spec`'s page and for comments in declarations.
import type { Mode } from '../options.ts';
import { code, fence, inline, prose } from './escape.ts';
import type { ClassEntry, ClauseSpec, Condition, Entry, FunctionEntry, Location, Spec } from './format.ts';

const LABELS: Record<ClauseSpec['kind'], string> = {
  pre: 'Requires',
  doubleCheck: 'Keeps',
  post: 'Ensures',
  onThrow: 'If it throws',
  onYield: 'On each yield',
  'loop.pre': 'Before the loop',
  'loop.invariant': 'Invariant',
  'loop.variant': 'Decreases',
  'loop.post': 'After the loop',
};
const RECEIVES: Partial<Record<ClauseSpec['kind'], string>> = {
  post: 'result',
  onThrow: 'error',
  onYield: 'value',
  doubleCheck: 'object',
};
const MODE_NOTES: Record<Mode, string> = { enforce: '', observe: 'only observed', off: 'not checked' };

/** Spec data → an API page. No table: a pipe in a cell's code shows differently from one renderer to the next. */
export function markdownOf({ files, skipped }: Spec): string {
  const blocks = [
    '# Contracts',
    skipped.length > 0 && `Left out because of errors: ${skipped.map(code).join(', ')}.`,
    !files.length && 'No contracts found.',
    ...files.flatMap(({ file, contracts }) => [
      `## ${code(file)}`,
      ...contracts.flatMap((entry) => section(entry, '###')),
    ]),
  ];
  return blocks.filter(Boolean).join('\n\n') + '\n';
}

type Blocks = (string | false)[];

function section(entry: Entry, level: string): Blocks {
  const heading = `${level} ${titleOf(entry)}`;
  const place = placeOf(entry.location);
  switch (entry.type) {
    case 'assert':
      return [heading, item(labelled('Asserts', entry.mode), entry.condition), place];
    case 'batch':
      return [
        heading,
        `What the class of ${inline(entry.object)} keeps is checked before and after it, and not in between.`,
        place,
      ];
    case 'loop':
      return [heading, fence(entry.head), clauseList(entry.clauses), place];
    case 'function':
    case 'block':
      return [
        heading,
        !!entry.signature && fence(entry.signature.text),
        ...description(entry.doc),
        ...contractOf(entry),
        place,
      ];
    default: {
      const own = entry.type === 'class' ? contractOf(entry) : [];
      return [
        heading,
        ...description(entry.doc),
        ...own,
        place,
        ...entry.methods.flatMap((method) => section(method, level + '#')),
      ];
    }
  }
}

/** What a function or a class requires and promises, as blocks of Markdown. Declaration files say the same. */
export function contractOf(entry: FunctionEntry | ClassEntry): string[] {
  const blocks =
    entry.type === 'class'
      ? [...classNotes(entry), clauseList(entry.clauses), entryNote(entry)]
      : [...constantsOf(entry), clauseList(entry.clauses), ...functionNotes(entry)];
  return blocks.filter((block): block is string => !!block);
}

function titleOf(entry: Entry): string {
  const name = code(entry.name);
  if (entry.type === 'function') {
    const { kind } = entry.signature!;
    return kind === 'get' ? `Getter ${name}` : kind === 'set' ? `Setter ${name}` : name;
  }
  if (entry.type === 'class') return `Class ${name}`;
  if (entry.type === 'interface') return `Interface ${name}`;
  return (
    { block: 'Block', loop: 'Loop', assert: 'Assertion', batch: 'Batch' }[entry.type] +
    (entry.name && ` in ${name}`)
  );
}

function placeOf({ file, line }: Location): string {
  return `Source: ${code(`${file}:${line}`)}`;
}

function description(doc: string | null): Blocks {
  return doc?.split(/\n\s*\n/).map(prose) ?? [];
}

function classNotes(entry: ClassEntry): Blocks {
  const facts = [
    entry.extends && `Extends ${inline(entry.extends.text)}.`,
    entry.implements.length && `Implements ${entry.implements.map(({ text }) => inline(text)).join(', ')}.`,
  ].filter(Boolean);
  const inherits = entry.marked
    ? 'Inherited contracts apply too.'
    : 'It has no `contract.class`, so its own methods inherit no contract.';
  return [facts.length > 0 && [...facts, inherits].join(' ')];
}

function functionNotes(entry: FunctionEntry): Blocks {
  const exemption =
    entry.signature?.kind === 'constructor'
      ? 'The object is filled in after `new`: what its class keeps is first checked at its first public call.'
      : 'What its class keeps is not checked around it.';
  return [
    entry.seesPromise && 'The result is the very value returned: a promise is not awaited.',
    entry.skipsClassDoubleCheck && exemption,
    entryNote(entry),
  ];
}

function constantsOf({ constants }: FunctionEntry): Blocks {
  return constants.length ? ['Given:', ...constants.map(({ text }) => fence(text))] : [];
}

function entryNote({ invariantOnEntry, clauses }: FunctionEntry | ClassEntry): string | false {
  return (
    !invariantOnEntry &&
    clauses.some(({ kind }) => kind === 'doubleCheck') &&
    'What it keeps is checked on exit only.'
  );
}

function clauseList(clauses: ClauseSpec[]): string {
  return clauses
    .flatMap(({ kind, mode, parameter, plain, conditions, text }) => {
      // Out of their branches and loops, the conditions would claim more than the clause does.
      if (!plain) return `- ${labelled(LABELS[kind], mode)}\n${indented(fence(text))}`;
      const received = parameter === null ? '' : `${inline(parameter)} is the ${RECEIVES[kind]}`;
      return conditions.map((condition) => item(labelled(LABELS[kind], mode, received), condition));
    })
    .join('\n');
}

function labelled(label: string, mode: Mode, received = ''): string {
  const notes = [received, MODE_NOTES[mode]].filter(Boolean).join('; ');
  return `**${label}**${notes && ` (${notes})`}`;
}

function item(label: string, { text, message }: Condition): string {
  const value = message?.tree.type === 'literal' ? message.tree.value : undefined;
  const said = typeof value === 'string' ? prose(value) : message && inline(message.text);
  const note = said ? ` — ${said}` : '';
  return /[\n\t]/.test(text)
    ? `- ${label}${note}\n${indented(fence(text))}`
    : `- ${label}: ${code(text)}${note}`;
}

function indented(block: string): string {
  return block.replace(/^(?=.)/gm, '  ');
}
