import { selectAll } from '@codemirror/commands';
import type { EditorView } from '@codemirror/view';

const noticeTime = 2500;

/** Copies all of a pane. The button says how it went. */
export async function copy(view: EditorView, button: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(view.state.doc.toString());
    button.textContent = 'Copied';
  } catch {
    // A page that comes over plain HTTP has no clipboard.
    view.focus();
    selectAll(view);
    button.textContent = 'Selected: now copy it';
  }
  window.setTimeout(() => (button.textContent = 'Copy'), noticeTime);
}

export function download(view: EditorView, name: string): void {
  // A browser adds `.txt` to the name of plain text.
  const href = URL.createObjectURL(
    new Blob([view.state.doc.toString()], { type: 'application/octet-stream' }),
  );
  Object.assign(document.createElement('a'), { href, download: name }).click();
  window.setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
