import { standardKeymap } from '@codemirror/commands';
import { EditorState } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { colours } from './colours.js';

/** Nothing is folded: a selection that missed the helpers would be a Makefile that runs, and is wrong. */
export const outputViewer = (parent: Element): EditorView =>
  new EditorView({
    parent,
    extensions: [
      colours,
      lineNumbers(),
      EditorState.readOnly.of(true),
      keymap.of(standardKeymap),
      EditorView.contentAttributes.of({ 'aria-label': 'Output', inputmode: 'none' }),
    ],
  });

export function showOutput(view: EditorView, output: string): void {
  if (output === view.state.doc.toString()) return;
  const changes = { from: 0, to: view.state.doc.length, insert: output };
  view.dispatch({ changes, effects: view.scrollSnapshot() });
}
