import type { Diagnostic } from '@codemirror/lint';
import type { EditorState, Range, Text } from '@codemirror/state';
import { Decoration, WidgetType } from '@codemirror/view';
import type { Origin, Problem, Span } from '../compiler/protocol.ts';
import type { Check } from '../runner/protocol.ts';
import { markLines, offsetOf } from './layer.ts';

export function markOrigin(doc: Text, origin: Origin | undefined): Range<Decoration>[] {
  if (!origin || origin.to > doc.length) return [];
  if (!origin.isClause) return markLines(doc, [doc.lineAt(origin.from).number], 'lit-line');
  return [Decoration.mark({ class: 'lit-clause' }).range(origin.from, origin.to)];
}

/** The check's line, with its values beneath, as a debugger would show them. */
export function markCheck(doc: Text, check: Check | undefined): Range<Decoration>[] {
  if (!check) return [];
  const line = doc.lineAt(offsetOf(doc, check.at));
  const widget = new ValuesWidget(check, line.text.search(/\S|$/));
  return [
    ...markLines(doc, [line.number], check.passed ? 'check-line passed' : 'check-line failed'),
    Decoration.widget({ widget, block: true, side: 1 }).range(line.to),
  ];
}

class ValuesWidget extends WidgetType {
  readonly #check: Check;
  readonly #indent: number;

  constructor(check: Check, indent: number) {
    super();
    this.#check = check;
    this.#indent = indent;
  }

  override eq(other: ValuesWidget): boolean {
    return other.#check === this.#check;
  }

  toDOM(): HTMLElement {
    const { passed, values } = this.#check;
    const row = document.createElement('div');
    row.className = `check-values ${passed ? 'passed' : 'failed'}`;
    row.style.setProperty('--indent', `${this.#indent}ch`);
    for (const text of [passed ? 'passed' : 'failed', ...values.map((pair) => pair.join(' = '))]) {
      row.appendChild(document.createElement('span')).textContent = text;
    }
    return row;
  }
}

export function diagnosticsOf(
  state: EditorState,
  problems: Problem[],
  severity: Diagnostic['severity'],
): Diagnostic[] {
  return problems.flatMap(({ reason, fix, start, end }): Diagnostic[] => {
    if (!start) return [];
    const at = offsetOf(state.doc, start);
    const { from, to } = end ? { from: at, to: offsetOf(state.doc, end) } : tokenAt(state, at);
    return [{ from, to, severity, message: fix ? `${reason}\n${fix}` : reason }];
  });
}

/** Babel's own errors are points, often just after a token, where an underline would not show. */
function tokenAt(state: EditorState, at: number): Span {
  const isBlank = state.sliceDoc(at, at + 1).trim() === '';
  return state.wordAt(at) ?? (isBlank ? { from: Math.max(0, at - 1), to: at } : { from: at, to: at + 1 });
}
