import { callOn } from '../syntax/references.js';
import { mapMarked, mark, type Marked } from '../syntax/marked.js';
import { isPosix, type Target } from '../versions.js';

/** Marks shell text that stays outside the quotes of the line in which it stands. */
export const outsideQuotes = (text: string): Marked => mark(`*${text}`);

/**
 * Text made safe between single quotes. `helper` does the same to each value when make expands it;
 * POSIX make has no functions, so there a value goes in as it is.
 */
export function quoteInside(marked: Marked, target: Target, helper = 'mkpp.sq'): Marked {
  return mapMarked(
    marked,
    (text) => text.replaceAll("'", "'\\''"),
    (reference) => {
      if (reference.startsWith('*')) return `'${reference.slice(1)}'`;
      // Under .ONESHELL a reference may span lines.
      return mark(isPosix(target) ? reference : callOn(helper, reference.replaceAll('\n', '${mkpp.NL}')));
    },
  );
}
