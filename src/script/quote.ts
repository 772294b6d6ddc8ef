import { callOn } from '../syntax/references.js';
import { mapTemplate, mark, type Template } from '../syntax/template.js';
import { isPosix, type Target } from '../versions.js';

/**
 * A template made safe between single quotes. `helper` does the same to each value when make expands it;
 * POSIX make has no functions, so there a value goes in as it is.
 */
export function quoteInside(template: Template, target: Target, helper = 'mkpp.sq'): Template {
  return mapTemplate(
    template,
    (text) => text.replaceAll("'", "'\\''"),
    (reference) => mark(isPosix(target) ? reference : callOn(helper, reference)),
  );
}
