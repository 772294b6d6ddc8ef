import { bringsPrefix } from '../../analysis/recipes/prefixes.js';
import { getsLinesUnstripped } from '../../analysis/shell/shells.js';
import { mayBeBlank } from '../../analysis/variables/plain-values.js';
import { mark, type Marked } from '../../syntax/marked.js';
import { isContinued } from '../../syntax/parser/lines.js';
import type { Context } from '../context.js';
import { isAssumedName } from '../flags.js';

// Under .ONESHELL make takes `@`, `-` and `+` off every line. A joined script is one line, so mkpp must do that.

/** A later line of a .ONESHELL recipe without the `@`, `-` and `+` that make would take off; undefined if unsure. */
function withoutFlags(line: Marked, context: Context): Marked | undefined {
  const { variables } = context.facts;
  const [, indent = '', source, rest = ''] = /^([ \t]*)[ \t@+-]*(?:\0([^\0]*)\0)?([^]*)/.exec(line) ?? [];
  if (source === undefined) return indent + rest;
  const brings = isAssumedName(source, rest, context) ? 'never' : bringsPrefix(variables, source);
  const isBlank = brings === 'only' || mayBeBlank(source, context.body, context.facts);
  const after = isBlank ? withoutFlags(rest, context) : rest;
  if (brings === 'maybe' || (isBlank && after !== rest)) return undefined;
  if (brings === 'never') return indent + mark(source) + rest;
  const isOnlyAt = !variables.find(source, ({ text }) => /[+-]/.test(text)) && !/[+,-]/.test(source);
  return isOnlyAt ? indent + mark(`$(subst @,,${source})`) + rest : undefined;
}

/** The text of a .ONESHELL recipe as a POSIX shell gets it. */
export function asShellGetsIt(text: Marked, context: Context): Marked | undefined {
  if (getsLinesUnstripped(context.facts)) return text;
  const lines = text
    .split('\n')
    .map((line, index, all) =>
      index && !isContinued(all[index - 1] ?? '') ? withoutFlags(line, context) : line,
    );
  return lines.includes(undefined) ? undefined : lines.join('\n');
}
