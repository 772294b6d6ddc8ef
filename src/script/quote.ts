import { callOn } from '../syntax/references.js';
import { mapTemplate, mark, type Template } from '../syntax/template.js';
import { isPosix, type Target } from '../versions.js';

/** Marks shell text that stays outside the quotes of the line in which it stands. */
export const unquoted = (text: string): Template => mark(`*${text}`);

/**
 * A template made safe between single quotes. `helper` does the same to each value when make expands it;
 * POSIX make has no functions, so there a value goes in as it is.
 */
export function quoteInside(template: Template, target: Target, helper = 'mkpp.sq'): Template {
  return mapTemplate(
    template,
    (text) => text.replaceAll("'", "'\\''"),
    (reference) => {
      if (reference.startsWith('*')) return `'${reference.slice(1)}'`;
      // Under .ONESHELL a reference may span lines.
      return mark(isPosix(target) ? reference : callOn(helper, reference.replaceAll('\n', '${mkpp.NL}')));
    },
  );
}
