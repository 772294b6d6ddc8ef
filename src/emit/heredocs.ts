import { editedPart, replacing } from '../script/edits.js';
import type { Edit, Script } from '../script/types.js';
import { isContinued } from '../syntax/lines.js';
import type { Span } from '../syntax/references.js';
import type { HereDocument } from '../syntax/shell/types.js';
import { eachCommand } from '../syntax/shell/visit.js';
import { hasReferences, mapReferences, mapTemplate, mark, type Template } from '../syntax/template.js';
import { isPosix } from '../versions.js';
import { printf } from './echo.js';
import type { Job } from './job.js';
import { callOn } from '../syntax/references.js';
import { hideMake } from './quote.js';

type Closed = HereDocument & { body: Span; end: number };

export const closedHeredocs = (script: Script): Closed[] =>
  (script.syntax?.heredocs ?? []).filter((heredoc): heredoc is Closed => heredoc.end !== undefined);

function bodyOf({ script, edits }: Job, heredoc: Closed): Template {
  const body = editedPart(script.value, edits, heredoc.body);
  return body.includes('MAKE') ? mapReferences(body, hideMake) : body;
}

const stripTabs = (body: Template, heredoc: Closed): Template =>
  heredoc.stripTabs ? body.replace(/(^|\n)\t+/g, '$1') : body;

/** `cat <<EOF` only copies its text, so where the shell has nothing to expand, printf can stand for it. */
export function catsAsPrintf(job: Job): Edit[] | undefined {
  const { script, edits, context } = job;
  const heredocs = closedHeredocs(script);
  const result: Edit[] = [];
  eachCommand(script.syntax?.list ?? [], (command) => {
    const [document, second] = command.redirects.filter(({ heredoc }) => heredoc);
    const heredoc = heredocs.find((candidate) => candidate === document?.heredoc);
    if (!heredoc || second || heredoc.inBackticks || heredoc.operator.start !== document?.start) return;
    if (command.kind !== 'simple' || command.assignments.length) return;
    const spell = (span: Span): Template => editedPart(script.value, edits, span);
    const others = command.redirects.filter((redirect) => redirect !== document).map(spell);
    const body = stripTabs(bodyOf(job, heredoc), heredoc);
    if (command.words.map(spell).join(' ') !== 'cat' || others.some((text) => /^0?</.test(text))) return;
    if (!body || (!heredoc.quoted && /[$`\\\0]/.test(body))) return;
    const lines = body
      .slice(0, -1)
      .split('\n')
      .map((text) => ({ text, branch: 0 }));
    const redirects = others.length ? ` \\\n  ${others.join(' ')}` : '';
    result.push(replacing(command, printf(lines, context.target) + redirects));
  });
  const start = (heredocs[0]?.body.start ?? 0) - 1;
  const isOneLine = !script.value
    .slice(0, start)
    .split('\n')
    .slice(0, -1)
    .some((line) => !isContinued(line));
  if (result.length !== heredocs.length || !isOneLine || heredocs.at(-1)?.end !== script.value.length)
    return undefined;
  return [...result, replacing({ start, end: script.value.length }, '')];
}

/** dash loses a byte from a line that starts like the delimiter and goes on with a non-ASCII character. */
function tripsDash(body: Template, delimiter: string): boolean {
  if (!/[\u0080-\uffff]/.test(body + delimiter)) return false;
  return body.split('\n').some((line) => {
    const text = line.replace(/^\t+/, '');
    const ascii = text.search(/[\u0080-\uffff]/);
    return ascii >= 0 && text[0] === delimiter[0] && delimiter.startsWith(text.slice(0, ascii));
  });
}

/**
 * Keeps the values in a here-document from ending it. The new delimiter starts with `$`: quoted text is
 * rewritten as unquoted text with every `$` escaped, so no line of it can match.
 */
function protect(job: Job, heredoc: Closed): Edit[] {
  const { script, context } = job;
  let body = bodyOf(job, heredoc);
  if (!hasReferences(body) && !tripsDash(body, heredoc.delimiter)) return [];
  const canCall = !isPosix(context.target) && !heredoc.inBackticks;
  const escapes = heredoc.quoted && canCall;
  if (escapes) {
    body = mapTemplate(
      stripTabs(body, heredoc),
      (text) => text.replace(/[\\$`]/g, '\\$&'),
      (reference) => mark(callOn('mkpp.literal', reference)),
    );
  } else if (canCall && heredoc.end < script.value.length) {
    body = body.replace(
      /\0([^\0]+)\0\n$/,
      (_, reference: string) => `${mark(callOn('mkpp.last', reference))}\n`,
    );
  }
  let delimiter = '$MKPP_EOF';
  while (!escapes && body.includes(delimiter)) delimiter += '_';
  const word = heredoc.quoted && !escapes ? `'${delimiter}'` : delimiter;
  return [
    replacing(heredoc.operator, `<<${heredoc.stripTabs && !escapes ? '-' : ''}${word}`),
    replacing({ start: heredoc.body.start, end: heredoc.end }, body + delimiter),
  ];
}

export const protectHeredocs = (job: Job): Edit[] =>
  closedHeredocs(job.script).flatMap((heredoc) => protect(job, heredoc));
