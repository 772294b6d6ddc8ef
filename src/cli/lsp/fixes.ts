import { CodeActionKind, TextEdit, type CodeAction, type Range } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { allowFix, decode, parse } from '../../index.js';
import { lineEndOf } from '../../syntax/encoding.js';
import type { Finding } from './findings.js';
import { Ranges } from './ranges.js';

export function quickFixes(document: TextDocument, findings: Finding[], { start, end }: Range): CodeAction[] {
  const near = findings.filter(
    ({ diagnostic: { range } }) => range.start.line <= end.line && start.line <= range.end.line,
  );
  if (!near.length) return [];
  const text = document.getText();
  const tree = parse(decode(text));
  const ranges = new Ranges(text);
  const lineEnd = lineEndOf(text);

  return near.flatMap(({ diagnostic, fixes, allowable }) => {
    const fix = allowFix(tree, String(diagnostic.code), ranges.lineAt(diagnostic.range.start));
    const allow = { title: fix.title, edit: TextEdit.replace(ranges.of(fix.place), fix.text) };
    return [...fixes, ...(allowable ? [allow] : [])].map(({ title, edit }) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnostic],
      isPreferred: fixes.length === 1 && edit === fixes[0]?.edit,
      edit: { changes: { [document.uri]: [{ ...edit, newText: edit.newText.replaceAll('\n', lineEnd) }] } },
    }));
  });
}
