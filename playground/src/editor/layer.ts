import { StateEffect, StateField, type Extension, type Range, type Text } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import type { Position } from '../compiler/protocol.ts';

export interface Layer {
  extension: Extension;
  show(editor: EditorView, ranges: Range<Decoration>[]): void;
}

/** A set of decorations that is replaced from outside, and follows the text in between. */
export function createLayer(): Layer {
  const replace = StateEffect.define<DecorationSet>();
  const extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (shown, { effects, changes }) =>
      effects.find((effect) => effect.is(replace))?.value ?? shown.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });
  return {
    extension,
    show: (editor, ranges) => editor.dispatch({ effects: replace.of(Decoration.set(ranges, true)) }),
  };
}

export function markLines(doc: Text, lines: number[], name: string): Range<Decoration>[] {
  const mark = Decoration.line({ class: name });
  return lines.filter((line) => line <= doc.lines).map((line) => mark.range(doc.line(line).from));
}

export function offsetOf(doc: Text, { line, column }: Position): number {
  const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  return Math.min(from + column, to);
}

/** Scrolls up or down, never sideways, and only if the place is out of sight. */
export function reveal(editor: EditorView, offset: number): void {
  const { top, bottom } = editor.lineBlockAt(offset);
  const { scrollTop, clientHeight } = editor.scrollDOM;
  if (top >= scrollTop && bottom + editor.defaultLineHeight <= scrollTop + clientHeight) return;
  editor.dispatch({
    effects: EditorView.scrollIntoView(editor.state.doc.lineAt(offset).from, { y: 'center' }),
  });
}

/** Tells where the pointer or the cursor is, and nothing when it leaves. */
export function watchPointer(report: (offset: number | undefined, editor: EditorView) => void): Extension {
  return [
    EditorView.domEventHandlers({
      mousemove({ clientX: x, clientY: y }, editor): void {
        const isBelowText = y > editor.documentTop + editor.lineBlockAt(editor.state.doc.length).bottom;
        report(isBelowText ? undefined : editor.posAtCoords({ x, y }, false), editor);
      },
      mouseleave: (_event, editor) => report(undefined, editor),
      blur: (_event, editor) => report(undefined, editor),
    }),
    EditorView.updateListener.of(({ selectionSet, docChanged, state, view }) => {
      if (docChanged) queueMicrotask(() => report(undefined, view));
      else if (selectionSet && view.hasFocus) report(state.selection.main.head, view);
    }),
  ];
}
