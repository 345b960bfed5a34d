import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from '@codemirror/commands';
import { bracketMatching, indentOnInput } from '@codemirror/language';
import { lintKeymap, setDiagnostics } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { Annotation, type Extension } from '@codemirror/state';
import { EditorView, highlightActiveLineGutter, keymap } from '@codemirror/view';
import { effect } from '@preact/signals';
import { compileStatus, lit, pointer, problems, warnings } from '../state/compilation.ts';
import { isRunCurrent, selectedCheck } from '../state/run.ts';
import { edit, source } from '../state/session.ts';
import { destination } from '../state/view.ts';
import { createLayer, offsetOf, reveal, watchPointer } from './layer.ts';
import { basics } from './setup.ts';
import { contractSnippets } from './snippets.ts';
import { diagnosticsOf, markCheck, markOrigin } from './source-marks.ts';

/** On a change that the page made, by opening an example or a link. */
const loaded = Annotation.define<true>();
const litLayer = createLayer();
const checkLayer = createLayer();

const editing: Extension = [
  history(),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  highlightActiveLineGutter(),
  autocompletion({ icons: false }),
  contractSnippets,
  keymap.of([
    // The page runs the program on this key; the default is to insert a line as well.
    { key: 'Mod-Enter', run: () => true },
    ...closeBracketsKeymap,
    ...defaultKeymap,
    ...historyKeymap,
    ...searchKeymap,
    ...lintKeymap,
    indentWithTab,
  ]),
];

export function mountSourceEditor(parent: HTMLElement): void {
  let text = source.peek();
  const editor = new EditorView({
    parent,
    doc: text,
    extensions: [
      basics('Source code'),
      editing,
      litLayer.extension,
      checkLayer.extension,
      watchPointer((offset) => (pointer.value = offset === undefined ? undefined : { offset })),
      EditorView.updateListener.of(({ docChanged, state, transactions }) => {
        if (!docChanged || transactions.some((transaction) => transaction.annotation(loaded))) return;
        text = state.doc.toString();
        edit(text);
      }),
    ],
  });

  effect(() => {
    if (source.value === text) return;
    text = source.value;
    editor.dispatch({
      changes: { from: 0, to: editor.state.doc.length, insert: text },
      selection: { anchor: 0 },
      scrollIntoView: true,
      annotations: [loaded.of(true), isolateHistory.of('full')],
    });
  });
  showFindings(editor);
}

function showFindings(editor: EditorView): void {
  effect(() => {
    // While the compiler is behind, the old underlines follow the text.
    if (compileStatus.value === 'compiling') return;
    const { state } = editor;
    const found = [
      ...diagnosticsOf(state, problems.value, 'error'),
      ...diagnosticsOf(state, warnings.value, 'warning'),
    ];
    editor.dispatch(setDiagnostics(state, found));
  });
  effect(() => {
    const origin = lit.value;
    litLayer.show(editor, markOrigin(editor.state.doc, origin));
    if (origin && 'line' in (pointer.peek() ?? {})) reveal(editor, origin.from);
  });
  effect(() => {
    const check = isRunCurrent.value ? selectedCheck.value : undefined;
    checkLayer.show(editor, markCheck(editor.state.doc, check));
    if (check) reveal(editor, offsetOf(editor.state.doc, check.at));
  });
  effect(() => {
    const position = destination.value;
    if (!position) return;
    // On a narrow screen the editor is hidden until the next frame, and cannot take the focus.
    requestAnimationFrame(() => {
      editor.focus();
      editor.dispatch({ selection: { anchor: offsetOf(editor.state.doc, position) }, scrollIntoView: true });
    });
  });
}
