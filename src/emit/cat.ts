import { editedPart, editsWithin, replacing } from '../script/edits.js';
import type { Edit, Script } from '../script/types.js';
import { isContinued } from '../syntax/lines.js';
import type { Span } from '../syntax/references.js';
import type { HereDocument, ShellCommand } from '../syntax/shell/types.js';
import { eachCommand } from '../syntax/shell/visit.js';
import type { Template } from '../syntax/template.js';
import type { Target } from '../versions.js';
import { printf } from './echo.js';
import { bodiesOf, closedHeredocs, stripTabs, type Closed } from './heredocs.js';

// `cat <<EOF` only copies its text, which the shell's own printf can do without starting a program.

type Spell = (span: Span) => Template;

function spellerFor({ value, edits }: Script): Spell {
  const within = editsWithin(edits);
  return (span) => editedPart(value, within(span), span);
}

/** The document that a command copies, and its other redirections, if it is a bare `cat`. */
function copied(
  command: ShellCommand,
  spell: Spell,
): { heredoc: HereDocument; others: Template[] } | undefined {
  const [document, second] = command.redirects.filter(({ heredoc }) => heredoc);
  const heredoc = document?.heredoc;
  if (!heredoc || second || heredoc.inBackticks || heredoc.operator.start !== document.start)
    return undefined;
  if (command.kind !== 'simple' || command.assignments.length) return undefined;
  const others = command.redirects.filter((redirect) => redirect !== document).map(spell);
  const isBare = command.words.map(spell).join(' ') === 'cat' && !others.some((text) => /^0?</.test(text));
  return isBare ? { heredoc, others } : undefined;
}

/** The edits that make one line of printf commands of a script, if the shell has nothing to expand in its text. */
export function catsAsPrintf(script: Script, target: Target): Edit[] | undefined {
  const heredocs = closedHeredocs(script);
  if (script.kind !== 'line' || script.borrowedBytes || heredocs.at(-1)?.end !== script.value.length)
    return undefined;
  const start = (heredocs[0]?.body.start ?? 0) - 1;
  const opening = script.value.slice(0, start).split('\n');
  if (!opening.slice(0, -1).every((line) => isContinued(line))) return undefined;

  const [spell, bodyOf] = [spellerFor(script), bodiesOf(script)];
  const result: Edit[] = [];
  eachCommand(script.syntax?.list ?? [], (command) => {
    const { heredoc, others = [] } = copied(command, spell) ?? {};
    if (heredoc?.end === undefined) return;
    const body = stripTabs(bodyOf(heredoc as Closed), heredoc as Closed);
    if (!body || (!heredoc.quoted && /[$`\\\0]/.test(body))) return;
    const lines = body
      .slice(0, -1)
      .split('\n')
      .map((text) => ({ text, branch: 0 }));
    result.push(
      replacing(command, printf(lines, target) + (others.length ? ` \\\n  ${others.join(' ')}` : '')),
    );
  });
  return result.length === heredocs.length
    ? [...result, replacing({ start, end: script.value.length }, '')]
    : undefined;
}

/** Whether the script is one line with a bare `cat`, and then a document whose lines need no stripping. */
export function isOnlyCat(script: Script): boolean {
  const [item, later] = script.syntax?.list ?? [];
  const command = item?.pipelines[0]?.commands[0];
  if (script.kind !== 'line' || script.interpreter || later || !command || command.end !== item.end)
    return false;
  const { heredoc } = copied(command, spellerFor(script)) ?? {};
  if (!heredoc?.body || heredoc.stripTabs || heredoc.body.start === heredoc.body.end) return false;
  return heredoc.end === script.value.length && script.value.indexOf('\n') + 1 === heredoc.body.start;
}
