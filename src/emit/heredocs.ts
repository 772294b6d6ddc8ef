import type { Context } from '../script/context.js';
import { editedPart, editsWithin, insertAt, replacing } from '../script/edits.js';
import { quoteInside, unquoted } from '../script/quote.js';
import type { Edit, Script } from '../script/types.js';
import { callOn, type Span } from '../syntax/references.js';
import type { HereDocument, List } from '../syntax/shell/types.js';
import { eachCommand, wordsOf } from '../syntax/shell/visit.js';
import { hasReferences, mapReferences, mark, type Template } from '../syntax/template.js';
import { isPosix } from '../versions.js';
import { hideMake } from './quote.js';

// What keeps the text of a here-document from becoming syntax.

export type Closed = HereDocument & { body: Span; end: number };

export const closedHeredocs = (script: Script): Closed[] =>
  (script.syntax?.heredocs ?? []).filter((heredoc): heredoc is Closed => heredoc.end !== undefined);

/** A reader of the documents' bodies, with the script's edits made. */
export function bodiesOf(script: Script): (heredoc: Closed) => Template {
  const within = editsWithin(script.edits);
  return ({ body }) => mapReferences(editedPart(script.value, within(body), body), hideMake);
}

export const stripTabs = (body: Template, heredoc: Closed): Template =>
  heredoc.stripTabs ? body.replace(/(^|\n)\t+/g, '$1') : body;

/** dash loses a byte from a line that starts like the delimiter and goes on with a non-ASCII character. */
function tripsDash(body: Template, delimiter: string): boolean {
  if (!/[\u0080-\uffff]/.test(body + delimiter)) return false;
  return body.split('\n').some((line) => {
    const text = line.replace(/^\t+/, '');
    const ascii = text.search(/[\u0080-\uffff]/);
    return ascii >= 0 && text[0] === delimiter[0] && delimiter.startsWith(text.slice(0, ascii));
  });
}

/** The documents inside a `$(…)`, each with the start of the outermost command around it. */
function substituted(script: Script): Map<HereDocument, number> {
  const found = new Map<HereDocument, number>();
  const inner = new Set<List>();
  eachCommand(script.syntax?.list ?? [], (command, { list, top }) => {
    for (const word of wordsOf(command)) for (const commands of word.substitutions) inner.add(commands);
    if (!inner.has(list)) return;
    if (command.kind !== 'simple')
      for (const body of [...command.conditions, ...command.bodies]) inner.add(body);
    for (const { heredoc } of command.redirects)
      if (heredoc && !heredoc.inBackticks) found.set(heredoc, top.start);
  });
  return found;
}

/** bash 3.2 pairs up the brackets and quotes of a document inside `$(…)`, so its text waits in a variable. */
function hoist(heredoc: Closed, body: Template, at: number, number: number, context: Context): Edit[] {
  const name = `mkpp_document${number}`;
  const text = quoteInside(stripTabs(body, heredoc).slice(0, -1), context.target);
  return [
    insertAt(at, `${name}='${text}'; `),
    replacing(heredoc.operator, '<<MKPP_EOF'),
    replacing({ start: heredoc.body.start, end: heredoc.end }, `$${name}\nMKPP_EOF`),
  ];
}

/** With no functions, the best guard is a delimiter that no value is likely to hold. */
function rename(heredoc: Closed, body: Template): Edit[] {
  let delimiter = '$MKPP_EOF';
  while (body.includes(delimiter)) delimiter += '_';
  return [
    replacing(
      heredoc.operator,
      `<<${heredoc.stripTabs ? '-' : ''}${heredoc.quoted ? `'${delimiter}'` : delimiter}`,
    ),
    replacing({ start: heredoc.body.start, end: heredoc.end }, body + delimiter),
  ];
}

/** Stands before a delimiter. mkpp.guard sets it to something that no line of the text holds. */
export const fence = unquoted('${mkpp_fence-}');

function fenced({ value }: Script, heredoc: Closed, body: Template, inSubstitution: boolean): Edit[] {
  const { operator, quoted, end } = heredoc;
  let text = body;
  let opener = value.slice(operator.start, operator.end);
  // `<<-'EOF'` strips tabs from the lines as written, and not from values.
  if (quoted && heredoc.stripTabs) [text, opener] = [stripTabs(text, heredoc), opener.replace('<<-', '<<')];
  if (inSubstitution) text = mapReferences(text, (reference) => callOn('mkpp.inert', reference));
  if (!quoted && end < value.length)
    text = text.replace(/\0([^\0]+)\0\n$/, (_, source: string) => `${mark(callOn('mkpp.last', source))}\n`);
  const closer = value.slice(heredoc.body.end, end);
  const indent = heredoc.stripTabs ? (/^\t*/.exec(closer)?.[0] ?? '') : '';
  return [
    replacing(
      operator,
      opener.replace(/^<<-?(?:[ \t]|\\\n)*/, (head) => head + fence),
    ),
    replacing(
      { start: heredoc.body.start, end },
      text + (quoted ? '' : indent) + fence + closer.slice(indent.length),
    ),
  ];
}

/** The edits that keep values from ending a script's here-documents, and every shell from misreading them. */
export function protectHeredocs(script: Script, context: Context): Edit[] {
  const heredocs = closedHeredocs(script);
  if (!heredocs.length) return [];
  const bodyOf = bodiesOf(script);
  const tops = substituted(script);
  return heredocs.flatMap((heredoc, index) => {
    const body = bodyOf(heredoc);
    const top = tops.get(heredoc);
    if (top !== undefined && heredoc.quoted && /[\0()'"`#\\]/.test(body))
      return hoist(heredoc, body, top, index + 1, context);
    if (!hasReferences(body) && !tripsDash(body, heredoc.delimiter)) return [];
    return isPosix(context.target) ? rename(heredoc, body) : fenced(script, heredoc, body, top !== undefined);
  });
}
