import { countColumn, RangeSet, type Extension, type Range } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, type DecorationSet, type ViewUpdate } from '@codemirror/view';

const MAX_HANG = 16;

function hangLines({ state, viewportLineBlocks }: EditorView): DecorationSet {
  const lines = viewportLineBlocks.map(({ from }): Range<Decoration> => {
    const { text } = state.doc.lineAt(from);
    const indent = countColumn(text, state.tabSize, text.search(/\S|$/));
    const style = `--hang: ${Math.min(indent + 2, MAX_HANG)}ch`;
    return Decoration.line({ attributes: { style } }).range(from);
  });
  return RangeSet.of(lines);
}

/** Long lines wrap under their own indentation, so that the code keeps its shape in a narrow pane. */
export const wrapping: Extension = [
  EditorView.lineWrapping,
  ViewPlugin.define(
    (editor) => ({
      lines: hangLines(editor),
      update({ docChanged, viewportChanged, view }: ViewUpdate): void {
        if (docChanged || viewportChanged) this.lines = hangLines(view);
      },
    }),
    { decorations: ({ lines }) => lines },
  ),
];
