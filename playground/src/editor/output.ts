import { standardKeymap } from '@codemirror/commands';
import { unfoldAll } from '@codemirror/language';
import { EditorView, keymap } from '@codemirror/view';
import { effect, type ReadonlySignal } from '@preact/signals';
import { expansion, lit, pointer } from '../state/compilation.ts';
import { showsDetails } from '../state/view.ts';
import { foldFailures, folding } from './folding.ts';
import { createLayer, markLines, reveal, watchPointer } from './layer.ts';
import { setText, viewer } from './setup.ts';

export function mountOutput(parent: HTMLElement): void {
  const generatedLayer = createLayer();
  const litLayer = createLayer();
  const editor = new EditorView({
    parent,
    extensions: [
      viewer('Expanded code'),
      keymap.of(standardKeymap),
      folding,
      generatedLayer.extension,
      litLayer.extension,
      watchPointer((offset, { state }) => {
        pointer.value = offset === undefined ? undefined : { line: state.doc.lineAt(offset).number };
      }),
    ],
  });

  effect(() => {
    const { code = '', generatedLines = [] } = expansion.value ?? {};
    unfoldAll(editor);
    setText(editor, code);
    if (!showsDetails.value) foldFailures(editor);
    generatedLayer.show(editor, markLines(editor.state.doc, generatedLines, 'generated'));
  });
  effect(() => {
    const origin = lit.value;
    const marks = markLines(
      editor.state.doc,
      origin?.lines ?? [],
      origin?.isClause ? 'lit-code' : 'lit-line',
    );
    litLayer.show(editor, marks);
    if (marks[0] && 'offset' in (pointer.peek() ?? {})) reveal(editor, marks[0].from);
  });
}

export function mountConfig(parent: HTMLElement, text: ReadonlySignal<string>): void {
  const editor = new EditorView({ parent, extensions: [viewer('Configuration'), keymap.of(standardKeymap)] });
  effect(() => setText(editor, text.value));
}
