import { printCall } from '../syntax/expressions/rewrite.js';
import { plainName } from '../syntax/expressions/search.js';
import { referencesWithin, type Marked } from '../syntax/marked.js';
import { pragmaArguments } from '../syntax/parser/pragma-arguments.js';
import { isAutomatic, type Span } from '../syntax/references.js';
import type { HereDocument } from '../syntax/shell/types.js';
import type { Pragma } from '../syntax/tree.js';

// `#@heredoc indent`: the later lines of a value get the indentation of the line that holds its reference.

export const isIndent = (word: string): boolean => word.toLowerCase() === 'indent';

export const wantsIndent = (pragma: Pragma): boolean =>
  pragma.name === 'heredoc' && pragmaArguments(pragma).words.some(isIndent);

/** The references in the indented lines of a here-document, or of all the text. An automatic variable is one line. */
export function indentedReferences(
  text: Marked,
  { body, stripTabs }: Pick<HereDocument, 'body' | 'stripTabs'> = {
    body: { start: 0, end: text.length },
    stripTabs: false,
  },
): (Span & { source: string; indent: string })[] {
  const lines = text.slice(body?.start ?? 0, body?.end ?? 0).matchAll(/^([ \t]+).*\0.*/gm);
  return [...lines].flatMap(({ index, 0: line, 1: written = '' }) => {
    const start = (body?.start ?? 0) + index;
    const indent = stripTabs ? written.replace(/^\t+/, '') : written;
    return referencesWithin(text, { start, end: start + line.length })
      .filter(({ source }) => indent && !isAutomatic(plainName(source) ?? ''))
      .map((reference) => ({ indent, ...reference }));
  });
}

/** Make text for the same value, indented. */
export const indented = (source: string, indent: string): string =>
  printCall({
    name: 'subst',
    bracket: source[1] === '{' ? '{' : '(',
    args: ['$(mkpp.NL)', `$(mkpp.NL)${indent}`, source],
  });
