import { editedPart, editsWithin, replacing } from '../../script/edits.js';
import type { Edit } from '../../script/types.js';
import { isContinued } from '../../syntax/parser/lines.js';
import type { Span } from '../../syntax/references.js';
import type { HereDocument, ShellCommand } from '../../syntax/shell/types.js';
import { eachCommand } from '../../syntax/shell/visit.js';
import { hasReferences, mark } from '../../syntax/marked.js';
import type { Marked } from '../../syntax/marked.js';
import { isPosix } from '../../versions.js';
import { printCommand, printLines } from './echo.js';
import { bodiesOf, closedHeredocs, stripTabs, type Closed } from './heredocs.js';
import type { Job } from './job.js';

// `cat <<EOF` only copies its text, which is what a person would write printf for.

/** The document that a command copies, and its other redirections, if it is a bare `cat`. */
function copied(
  command: ShellCommand,
  spell: (span: Span) => Marked,
): { heredoc: HereDocument; others: Marked[] } | undefined {
  const [document, second] = command.redirects.filter(({ heredoc }) => heredoc);
  const heredoc = document?.heredoc;
  if (!heredoc || second || heredoc.inBackticks || heredoc.operator.start !== document.start)
    return undefined;
  if (command.kind !== 'simple' || command.assignments.length) return undefined;
  const others = command.redirects.filter((redirect) => redirect !== document).map(spell);
  const isBare = command.words.map(spell).join(' ') === 'cat' && !others.some((text) => /^0?</.test(text));
  return isBare ? { heredoc, others } : undefined;
}

function printfFor(heredoc: Closed, written: Marked, { context: { target } }: Job): Marked | undefined {
  const body = stripTabs(written, heredoc);
  const expandsValues = !heredoc.quoted && hasReferences(body);
  if (!body || (!heredoc.quoted && /[$`\\]/.test(body.replace(/\0[^\0]*\0/g, '')))) return undefined;
  // `<<-EOF` strips tabs from the lines of a value too.
  if (expandsValues && (isPosix(target) || heredoc.stripTabs)) return undefined;
  const lines = body
    .slice(0, -1)
    .split('\n')
    .map((text) => ({ text, branch: 0 }));
  if (!expandsValues) return printCommand + printLines(lines, target);
  return `${printCommand}${printLines(lines, target, 'mkpp.unquoted')} \\\n  ${mark('$(mkpp.expanded)')}`;
}

/** The edits that make one line of printf commands of a script, if each of its documents is only copied. */
export function catsAsPrintf(job: Job): Edit[] | undefined {
  const { script } = job;
  const { value, edits, syntax } = script;
  const heredocs = closedHeredocs(script);
  if (script.kind !== 'line' || script.borrowedBytes || heredocs.at(-1)?.end !== value.length)
    return undefined;
  const start = (heredocs[0]?.body.start ?? 0) - 1;
  const opening = value.slice(0, start).split('\n');
  if (!opening.slice(0, -1).every((line) => isContinued(line))) return undefined;

  const [within, bodyOf] = [editsWithin(edits), bodiesOf(script)];
  const result: Edit[] = [];
  eachCommand(syntax?.list ?? [], (command) => {
    const { heredoc, others = [] } = copied(command, (span) => editedPart(value, within(span), span)) ?? {};
    const printf =
      heredoc?.end === undefined ? undefined : printfFor(heredoc as Closed, bodyOf(heredoc as Closed), job);
    const gap = printf?.endsWith('\0') ? ' ' : ' \\\n  ';
    if (printf) result.push(replacing(command, printf + (others.length ? gap + others.join(' ') : '')));
  });
  return result.length === heredocs.length
    ? [...result, replacing({ start, end: value.length }, '')]
    : undefined;
}
