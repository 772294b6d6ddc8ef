import {
  defaultKeymap,
  history,
  historyKeymap,
  indentLess,
  insertNewlineKeepIndent,
  insertTab,
} from '@codemirror/commands';
import { indentUnit } from '@codemirror/language';
import { lintKeymap, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import type { Point } from 'unist';
import type { VFileMessage } from 'vfile-message';
import { colours } from './colours.js';

export const sourceEditor = (parent: Element, onChange: () => void): EditorView =>
  new EditorView({
    parent,
    extensions: [
      colours,
      lineNumbers(),
      highlightSpecialChars(),
      history(),
      indentUnit.of('\t'),
      keymap.of([
        { key: 'Tab', run: insertTab, shift: indentLess },
        { key: 'Enter', run: insertNewlineKeepIndent },
        ...defaultKeymap,
        ...historyKeymap,
        ...lintKeymap,
      ]),
      EditorView.contentAttributes.of({ 'aria-label': 'Makefile.in' }),
      EditorView.updateListener.of(({ docChanged }) => {
        if (docChanged) onChange();
      }),
    ],
  });

function offsetOf(doc: Text, { line, column }: Point): number {
  const { from, to } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  return Math.min(from + column - 1, to);
}

export function goTo(view: EditorView, point: Point): void {
  view.dispatch({ selection: { anchor: offsetOf(view.state.doc, point) }, scrollIntoView: true });
  view.focus();
}

export function underline(view: EditorView, messages: VFileMessage[]): void {
  const { doc } = view.state;
  const diagnostics = messages.map(
    ({ place = { line: 1, column: 1 }, fatal, reason, note, ruleId }): Diagnostic => {
      const { start, end } = 'start' in place ? place : { start: place, end: place };
      return {
        from: offsetOf(doc, start),
        to: offsetOf(doc, end),
        severity: fatal ? 'error' : 'warning',
        message: `${reason}\nhint: ${note ?? ''}`,
        source: ruleId,
      };
    },
  );
  view.dispatch(setDiagnostics(view.state, diagnostics));
}
