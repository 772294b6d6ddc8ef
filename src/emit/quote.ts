import { quoteInside } from '../script/quote.js';
import { referenceEnd, referenceSpans } from '../syntax/references.js';
import { mapTemplate, mark, type Template } from '../syntax/template.js';
import { isPosix, type Target } from '../versions.js';

// From a template to make source, and from text to the inside of shell quotes.

/** Doubles each `$`. Even `$$(MAKE)` would have make run the line under `-n`, so that is broken up. */
export function escapeDollars(text: string): string {
  if (!text.includes('$')) return text;
  const doubled = text.replaceAll('$', '$$$$');
  return text.includes('MAKE') ? doubled.replace(/\$(?=\(MAKE\)|\{MAKE\})/g, '$$$$(mkpp.EMPTY)') : doubled;
}

/** The same value, under a name that does not have make run the line under `-n`. */
export const hideMake = (source: string): string =>
  source.includes('MAKE')
    ? source.replace(/\$(?:\$(?=(\(MAKE\)|\{MAKE\})?)|\(MAKE\)|\{MAKE\})/g, (found, make) =>
        found === '$$' ? (make ? '$$$(mkpp.EMPTY)' : found) : '$(mkpp.MAKE)',
      )
    : source;

export const toSource = (template: Template): string =>
  mapTemplate(template, escapeDollars, (reference) => reference);

const inArgument: Record<string, string> = {
  ',': '$(mkpp.COMMA)',
  '(': '$(mkpp.OPEN)',
  ')': '$(mkpp.CLOSE)',
  '\n': '$(mkpp.NL)',
};

/** Make text, safe as an argument of `$(…)`: that would not see that a `${…}` holds its commas. */
export function shieldCommas(source: string): string {
  if (!source.includes('${')) return source;
  let result = '';
  let from = 0;
  for (const { start, end } of referenceSpans(source)) {
    const reference = source.slice(start, end);
    result += source.slice(from, start) + (/^\$\{.*,/s.test(reference) ? `$(if ,,${reference})` : reference);
    from = end;
  }
  return result + source.slice(from);
}

/** Make source for a template that stands as an argument of a function. */
export const toArgument = (template: Template): string => mapTemplate(template, textAsArgument, shieldCommas);

const textAsArgument = (text: string): string =>
  /[,()\n]/.test(text)
    ? text.replace(/[,()\n]|[^,()\n]+/g, (piece) => inArgument[piece.charAt(0)] ?? escapeDollars(piece))
    : escapeDollars(text);

/** Whether make, which cannot tell the shell's `$(` from its own, would see one run on past this text. */
function leavesBracketOpen(text: Template): boolean {
  const opening = /\$[({]/g;
  for (let match; (match = opening.exec(text));) {
    const end = referenceEnd(text, match.index);
    if (end < 0) return true;
    opening.lastIndex = end;
  }
  return false;
}

/** One line as one quoted word of a recipe. A strict POSIX make cuts a recipe line at any `#`. */
export function quoteWord(line: Template, target: Target, helper: string): Template {
  if (!/['$#\0]/.test(line)) return `'${line}'`;
  const isOpen = leavesBracketOpen(line);
  const inside = quoteInside(line, target, helper);
  if (!isOpen && !isPosix(target)) return `'${inside}'`;
  const guard = (text: string): string => {
    const closed = isOpen ? text.replace(/\$(?=[({])/g, "$$''") : text;
    return isPosix(target) ? closed.replaceAll('#', mark('$(mkpp.POUND)')) : closed;
  };
  return `'${mapTemplate(inside, guard, mark)}'`;
}
