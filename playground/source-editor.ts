import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { lintKeymap, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import type { Point } from 'unist';
import type { Fix } from '../src/index.js';
import { colours } from './colours.js';
import type { Finding } from './findings.js';
import { tabs } from './tabs.js';

const choose = StateEffect.define<number>();

/** The line of the chosen message, until the cursor next moves. */
const chosenLine = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, docChanged, selection }) {
    const start = effects.find((effect) => effect.is(choose))?.value;
    if (start !== undefined) return Decoration.set(Decoration.line({ class: 'chosen' }).range(start));
    return docChanged || selection ? Decoration.none : marks;
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** The first text is no change, so it cannot be undone. */
export const sourceEditor = (parent: Element, doc: string, onChange: () => void): EditorView =>
  new EditorView({
    parent,
    doc,
    extensions: [
      colours,
      chosenLine,
      lineNumbers(),
      highlightSpecialChars(),
      history(),
      tabs,
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ 'aria-label': 'Source' }),
      EditorView.updateListener.of(({ docChanged }) => {
        if (docChanged) onChange();
      }),
    ],
  });

const ownUndoStep = isolateHistory.of('full');

export function replaceSource(view: EditorView, source: string): void {
  if (source === view.state.doc.toString()) return;
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert: source },
    selection: { anchor: 0 },
    annotations: ownUndoStep,
  });
  view.scrollDOM.scrollTo(0, 0);
}

function offsetOf(doc: Text, { line, column }: Point): number {
  if (line > doc.lines) return doc.length;
  const { from, to } = doc.line(Math.max(line, 1));
  return Math.min(from + column - 1, to);
}

export function goTo(view: EditorView, point: Point): void {
  const anchor = offsetOf(view.state.doc, point);
  const effects = choose.of(view.state.doc.lineAt(anchor).from);
  view.dispatch({ selection: { anchor }, effects, scrollIntoView: true });
  view.focus();
}

export function applyFix(view: EditorView, { place, text }: Fix): void {
  const { doc } = view.state;
  const changes = { from: offsetOf(doc, place.start), to: offsetOf(doc, place.end), insert: text };
  view.dispatch({ changes, annotations: ownUndoStep });
  goTo(view, place.start);
}

export function underline(view: EditorView, findings: Finding[], onFix: (fix: Fix) => void): void {
  const { doc } = view.state;
  const diagnostics = findings.map(({ place, severity, reason, hint, ruleId, fixes }): Diagnostic => ({
    from: offsetOf(doc, place.start),
    to: offsetOf(doc, place.end),
    severity: severity === 'note' ? 'info' : severity,
    message: `${reason}\nhint: ${hint}`,
    source: ruleId,
    actions: fixes.map((fix) => ({ name: fix.title, apply: () => onFix(fix) })),
  }));
  view.dispatch(setDiagnostics(view.state, diagnostics));
}
