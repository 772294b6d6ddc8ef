import { MarkupKind, type Hover, type Position } from 'vscode-languageserver';
import type { Explanation, FileResult, Rewrite } from '../../index.js';
import { Ranges } from './ranges.js';

const mostShown = 200;

/** The fence is longer than any in the text, so the text cannot end it. */
function fenced(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}makefile\n${text}\n${fence}`;
}

const escaped = (text: string): string => text.replace(/[\\`*_[\]<>]/g, '\\$&');

/** Shows the make that the rule or the variable on a line becomes, and why. */
export function rewriteHover(
  { source, rewrites, explanations }: FileResult,
  at: Position,
): Hover | undefined {
  const ranges = new Ranges(source);
  const line = ranges.lineAt(at);
  const firstReaching = (wanted: number): Rewrite | undefined =>
    rewrites.find(({ position }) => position.end.line >= wanted);
  const rewrite = firstReaching(line);
  if (!rewrite || rewrite.position.start.line > line) return undefined;

  const { start, end } = rewrite.position;
  // A pragma is explained at its own line, which may be above the rule.
  const concerns = (row: Explanation): boolean =>
    row.line >= start.line
      ? row.line <= end.line
      : row.construct.startsWith('#@') && row.strategy !== 'none' && firstReaching(row.line) === rewrite;
  const reasons = explanations
    .filter(concerns)
    .map(({ construct, strategy, reason }) => `- \`${construct}\`, ${strategy}: ${escaped(reason)}`);
  const lines = rewrite.text.split('\n');
  const shown =
    lines.length > mostShown
      ? [...lines.slice(0, mostShown), `# and ${lines.length - mostShown} more lines`]
      : lines;
  const value = [fenced(shown.join('\n')), ...new Set(reasons)].join('\n');
  return { contents: { kind: MarkupKind.Markdown, value }, range: ranges.of(rewrite.position) };
}
