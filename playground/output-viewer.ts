import { standardKeymap } from '@codemirror/commands';
import { codeFolding, foldEffect, unfoldAll } from '@codemirror/language';
import { EditorState, type Text } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { parse } from '../src/index.js';
import { colours } from './colours.js';

export const outputViewer = (parent: Element): EditorView =>
  new EditorView({
    parent,
    extensions: [
      colours,
      lineNumbers(),
      codeFolding({ placeholderText: 'folded' }),
      placeholder('Fix the errors to see the Makefile.'),
      EditorState.readOnly.of(true),
      keymap.of(standardKeymap),
      EditorView.contentAttributes.of({ 'aria-label': 'Makefile' }),
    ],
  });

/** Each run of `mkpp.*` variables with their comments. The run's first comment is its heading, and stays in sight. */
function helperBlocks(doc: Text): { from: number; to: number }[] {
  const ends = new Map<number, number>();
  let heading: number | undefined;
  for (const node of parse(doc.toString()).children) {
    const end = doc.line(node.position?.end.line ?? 1).to;
    const isHelper = (node.type === 'assignment' || node.type === 'define') && node.name.startsWith('mkpp.');
    if (node.type === 'comment') heading ??= node.value.startsWith('# Helpers ') ? end : undefined;
    else if (!isHelper) heading = undefined;
    else if (heading !== undefined) ends.set(heading, end);
  }
  return [...ends].map(([from, to]) => ({ from, to }));
}

export function showOutput(view: EditorView, output: string, withHelpers: boolean): void {
  const { scrollTop } = view.scrollDOM;
  unfoldAll(view);
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: output } });
  if (!withHelpers)
    view.dispatch({ effects: helperBlocks(view.state.doc).map((block) => foldEffect.of(block)) });
  view.scrollDOM.scrollTop = scrollTop;
}
