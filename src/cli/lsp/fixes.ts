import { CodeActionKind, TextEdit, type CodeAction, type Range } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { decode, parse, type Line, type Root } from '../../index.js';
import type { Finding } from './findings.js';

/**
 * The line above which `#@allow` can stand to cover another. Inside a continued line, a here-document or a `define`
 * it would become part of the text. Lines count from 0.
 */
function lineToAllow({ children }: Root, line: number): number {
  const startOf = (node: Line): number => (node.position?.start.line ?? 1) - 1;
  const holders = children
    .flatMap((node): Line[] => (node.type === 'rule' ? [node, ...node.children] : [node]))
    .filter((node) => node.type !== 'heredoc' && !(node.type === 'command' && node.inline));
  const holder = holders.findLast((node) => startOf(node) <= line);
  return holder ? startOf(holder) : 0;
}

export function quickFixes(document: TextDocument, findings: Finding[], { start, end }: Range): CodeAction[] {
  const near = findings.filter(
    ({ diagnostic: { range } }) => range.start.line <= end.line && start.line <= range.end.line,
  );
  if (!near.length) return [];
  const text = document.getText();
  const tree = parse(decode(text));
  const lineEnd = /\r?\n/.exec(text)?.[0] ?? '\n';

  return near.flatMap(({ diagnostic, fixes, allowable }) => {
    const pragma = `#@allow ${diagnostic.code ?? ''}`;
    const line = lineToAllow(tree, diagnostic.range.start.line);
    const allow = {
      title: `Accept it with ${pragma}`,
      edit: TextEdit.insert({ line, character: 0 }, `${pragma}\n`),
    };
    return [...fixes, ...(allowable ? [allow] : [])].map(({ title, edit }) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnostic],
      isPreferred: fixes.length === 1 && edit === fixes[0]?.edit,
      edit: { changes: { [document.uri]: [{ ...edit, newText: edit.newText.replaceAll('\n', lineEnd) }] } },
    }));
  });
}
