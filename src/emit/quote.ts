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

const names: Record<string, string> = { ',': 'COMMA', '(': 'OPEN', ')': 'CLOSE', '\n': 'NL' };

/** The offsets of the characters that would cut a `$(…)` short: lone brackets, and commas outside any pair. */
function loneCharacters(text: string): Set<number> {
  const lone = new Set<number>();
  /** The brackets that are open, and the commas that no pair holds yet. */
  const waiting: number[] = [];
  let open = 0;
  for (const { 0: character, index } of text.matchAll(/[,()]/g)) {
    if (character !== ')') {
      waiting.push(index);
      if (character === '(') open++;
    } else if (!open) lone.add(index);
    else for (open--; text[waiting.pop() ?? 0] !== '(';);
  }
  for (const index of waiting) lone.add(index);
  return lone;
}

function shield(reference: string): string {
  const flat = reference.replaceAll('\n', '${mkpp.NL}');
  if (!flat.startsWith('${')) return flat;
  const lone = loneCharacters(flat);
  const paired = flat.replace(/[()]/g, (bracket, at: number) =>
    lone.has(at) ? `\${mkpp.${names[bracket] ?? ''}}` : bracket,
  );
  return paired.includes(',') ? `$(if ,,${paired})` : paired;
}

/** Make text, safe as an argument of `$(…)`: that would not see that a `${…}` holds its commas and brackets. */
export function asArgument(source: string): string {
  let result = '';
  let from = 0;
  for (const { start, end } of referenceSpans(source)) {
    result += source.slice(from, start) + shield(source.slice(start, end));
    from = end;
  }
  return result + source.slice(from);
}

/** Make source for a template that stands as an argument of a function. */
export function toArgument(template: Template): string {
  if (!/[,()\n@{]/.test(template)) return toSource(template);
  const literal = template.replace(/\0[^\0]*\0/g, (marked) => '\0'.repeat(marked.length));
  const lone = loneCharacters(literal);
  const guarded = template.replace(
    /\0([^\0]*)\0|[,()\n]|@\w+@/g,
    (found, source: string | undefined, at: number) => {
      if (source !== undefined) return mark(asArgument(source));
      // configure may fill in a comma.
      if (found.startsWith('@')) return mark(`$(if ,,${found})`);
      return found === '\n' || lone.has(at) ? mark(`$(mkpp.${names[found] ?? ''})`) : found;
    },
  );
  return toSource(guarded);
}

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
export function quoteWord(line: Template, target: Target): Template {
  if (!/['$#\0]/.test(line)) return `'${line}'`;
  const isOpen = leavesBracketOpen(line);
  const inside = quoteInside(line, target, 'mkpp.quote');
  if (!isOpen && !isPosix(target)) return `'${inside}'`;
  const guard = (text: string): string => {
    const closed = isOpen ? text.replace(/\$(?=[({])/g, "$$''") : text;
    return isPosix(target) ? closed.replaceAll('#', mark('$(mkpp.POUND)')) : closed;
  };
  return `'${mapTemplate(inside, guard, mark)}'`;
}
