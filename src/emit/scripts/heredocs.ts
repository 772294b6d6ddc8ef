import { expansionsOf } from '../../analysis/variables/expansions.js';
import type { Context } from '../../script/context.js';
import { edited, editedPart, editsWithin, isInside, replacing } from '../../script/edits.js';
import { quoteInside, outsideQuotes } from '../../script/quote.js';
import type { Edit, Script } from '../../script/types.js';
import { countWhile } from '../../syntax/bisect.js';
import { callOn, type Span } from '../../syntax/references.js';
import { scanShell } from '../../syntax/shell/scan.js';
import type { HereDocument, CommandSubstitution } from '../../syntax/shell/types.js';
import { eachCommand, wordsOf } from '../../syntax/shell/visit.js';
import { hasReferences, mapReferences, mapMarked, mark, type Marked } from '../../syntax/marked.js';
import { isPosix, type Target } from '../../versions.js';
import { hideMake } from '../quote.js';

// What keeps the text of a here-document from becoming syntax.

export type Closed = HereDocument & { body: Span; end: number };

export const closedHeredocs = (script: Script): Closed[] =>
  (script.syntax?.heredocs ?? []).filter((heredoc): heredoc is Closed => heredoc.end !== undefined);

/** A reader of the documents' bodies, with the script's edits made. */
export function bodiesOf(script: Script): (heredoc: Closed) => Marked {
  const within = editsWithin(script.edits);
  return ({ body }) => mapReferences(editedPart(script.value, within(body), body), hideMake);
}

export const stripTabs = (body: Marked, heredoc: Closed): Marked =>
  heredoc.stripTabs ? body.replace(/(^|\n)\t+/g, '$1') : body;

/** dash loses a byte from a line that starts like the delimiter and goes on with a non-ASCII character. */
function tripsDash(body: Marked, delimiter: string): boolean {
  if (!/[\u0080-\uffff]/.test(body + delimiter)) return false;
  return body.split('\n').some((line) => {
    const text = line.replace(/^\t+/, '');
    const ascii = text.search(/[\u0080-\uffff]/);
    return ascii >= 0 && text[0] === delimiter[0] && delimiter.startsWith(text.slice(0, ascii));
  });
}

/** With no functions, the best guard is a delimiter that no value is likely to hold. */
function rename(heredoc: Closed, body: Marked): Edit[] {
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
export const fence = outsideQuotes('${mkpp_fence-}');

function fenced({ value }: Script, heredoc: Closed, body: Marked, { facts }: Context): Edit[] {
  const { operator, quoted, end } = heredoc;
  let text = body;
  let opener = value.slice(operator.start, operator.end);
  // `<<-'EOF'` strips tabs from the lines as written, and not from values.
  if (quoted && heredoc.stripTabs) [text, opener] = [stripTabs(text, heredoc), opener.replace('<<-', '<<')];
  // A backslash at the end of a value would join the delimiter's line. Where no command follows that, the helper
  // is left out for a value that the project shows to end otherwise.
  const needsGuard = (source: string): boolean =>
    end < value.length || expansionsOf(facts.variables, source, []).some((shown) => /[\\)}]$/.test(shown));
  if (!quoted)
    text = text.replace(/\0([^\0]+)\0\n$/, (whole, source: string) =>
      needsGuard(source) ? `${mark(callOn('mkpp.last', source))}\n` : whole,
    );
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

/** The edits that keep values from ending a script's here-documents, and dash from misreading them. */
export function protectHeredocs(script: Script, context: Context): Edit[] {
  const heredocs = closedHeredocs(script);
  if (!heredocs.length) return [];
  const bodyOf = bodiesOf(script);
  return heredocs.flatMap((heredoc) => {
    const body = bodyOf(heredoc);
    if (!hasReferences(body) && !tripsDash(body, heredoc.delimiter)) return [];
    return isPosix(context.target) ? rename(heredoc, body) : fenced(script, heredoc, body, context);
  });
}

/** The commands of a substitution, as the shell will parse them. */
function substitutedText(text: Marked, { start, end, quote }: CommandSubstitution): Marked {
  if (text[start] !== '`') return text.slice(start + 2, end - 1);
  const escape = quote === 'double' ? /\\([$`\\"])/g : /\\([$`\\])/g;
  return mapMarked(text.slice(start + 1, end - 1), (literal) => literal.replace(escape, '$1'), mark);
}

/**
 * To find the end of a `$(…)`, bash 3.2 pairs up the brackets and quotes of a here-document inside it. Between
 * backticks, every shell reads the backticks and backslashes of a value. So such commands become one quoted word:
 * `$(eval '…')`.
 */
export function shieldSubstitutions(text: Marked, target: Target): Marked {
  if (!text.includes('<<') || !/[(`]/.test(text)) return text;
  const { list, heredocs } = scanShell(text);
  const edits: Edit[] = [];
  const shield = (substitution: CommandSubstitution): void => {
    const { start, end } = substitution;
    const startingBefore = (at: number): number =>
      countWhile(heredocs, ({ operator }) => operator.start < at);
    const inside = heredocs.slice(startingBefore(start), startingBefore(end));
    const misread = text[start] === '`' ? /\0/ : /[\0()'"`#\\]/;
    if (inside.some((heredoc) => (heredoc.end ?? end) >= end)) return;
    if (!inside.some(({ body }) => misread.test(text.slice(body?.start, body?.end)))) return;
    const quoted = mapMarked(
      shieldSubstitutions(substitutedText(text, substitution), target),
      (literal) => quoteInside(literal, target),
      (source) => (source.startsWith('$') ? quoteInside(mark(source), target) : mark(source)),
    );
    edits.push(replacing(substitution, `${text.charAt(start).replace('`', '$')}(eval '${quoted}')`));
  };
  eachCommand(heredocs.length ? list : [], (command) => {
    for (const { substitutions } of wordsOf(command))
      for (const substitution of substitutions)
        if (!edits.slice(-1).some((outer) => isInside(substitution, outer))) shield(substitution);
  });
  return edited(text, edits);
}
