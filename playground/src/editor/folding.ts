import { codeFolding, ensureSyntaxTree, foldEffect, syntaxTree } from '@codemirror/language';
import type { Extension, StateEffect } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';

// A failure's text and values are most of the output, and hide the checks themselves.
const REPORTS_FAILURE = /^__(fail(At|Briefly|InLoop)?|refuse)\d*$/;
const PARSE_BUDGET_MS = 200;

export const folding: Extension = codeFolding({
  placeholderDOM(_editor, onclick): HTMLElement {
    const title = 'Show what the failure reports';
    return Object.assign(document.createElement('span'), {
      className: 'folded',
      textContent: '…',
      title,
      onclick,
    });
  },
});

export function foldFailures(editor: EditorView): void {
  const { state } = editor;
  const effects: StateEffect<unknown>[] = [];
  const tree = ensureSyntaxTree(state, state.doc.length, PARSE_BUDGET_MS) ?? syntaxTree(state);
  tree.iterate({
    enter({ name, from, to, node }): boolean {
      const callee = name === 'ArgList' && node.prevSibling;
      if (!callee || to - from <= 2 || !REPORTS_FAILURE.test(state.sliceDoc(callee.from, callee.to)))
        return true;
      effects.push(foldEffect.of({ from: from + 1, to: to - 1 }));
      return false;
    },
  });
  editor.dispatch({ effects });
}
