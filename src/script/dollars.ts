import { isBuiltIn, type Variables } from '../analysis/variables/variables.js';
import { asReference } from '../syntax/expressions/search.js';
import type { Reference } from '../syntax/expressions/tree.js';
import { isAutomatic } from '../syntax/references.js';
import { firstStageOf } from '../syntax/expressions/stages.js';
import { readable, referencesWithin, type Marked } from '../syntax/marked.js';

// make reads `$HOME` as `$H` and then `OME`, and gives nothing for a variable that it does not know. These are the
// references that were surely meant for the shell or for the text.

export interface StrayDollar {
  start: number;
  end: number;
  /** As its author reads it: `$HOME`. */
  meant: string;
  /** As make reads it: `$H`. */
  read: string;
}

export interface DollarScope {
  variables: Variables;
  /** `$1` and one-letter names may be given by the `$(call)` or `$(foreach)` that expands the text. */
  isCalled: boolean;
}

/** Commands that people substitute with no argument. */
export const bareCommands = /^(pwd|date|whoami|hostname|uname|nproc|mktemp|cat|ls|id|tty)$/;

export function setsVariable(text: string, name: string): boolean {
  const assigns = `(?<![\\w$.-])${name}=(?!["']?\\$\\{?${name}\\b)`;
  return new RegExp(`${assigns}|\\b(for|read|local|my|const|let|var)\\b[^\\n;=$]*?[ $]${name}\\b`).test(text);
}

function isStrayShort(
  name: string,
  [before, after]: string[],
  text: string,
  { isCalled }: DollarScope,
): boolean {
  // In `[ $? -ne 0 ]` and `exit $?`, it is no list of files.
  if (name === '?')
    return /\b(exit|return) +$/.test(before ?? '') || /^"? +-(eq|ne|gt|lt|ge|le) /.test(after ?? '');
  // `$\` joins two lines with nothing between them.
  if (isAutomatic(name) || (name === '\\' && after?.startsWith('\n'))) return false;
  if (/\d/.test(name)) return !isCalled;
  if (!/[a-z]/i.test(name)) return true;
  return /^\w/.test(after ?? '') || setsVariable(text, name) || (!isCalled && /[a-z]/.test(name));
}

function isStrayLong({ source, bracket }: Reference, text: string): boolean {
  const inner = source.slice(2, -1);
  if (bracket === '(')
    return (
      (/^[\w./-]+[ \t]+[^ \t]|^[(<]/.test(inner) && !/^<[DF]?(:|$)/.test(inner)) || bareCommands.test(inner)
    );
  return (
    /^\{|^[#!]\w|^\w+(:[-=?+\d]|[#%[]|\/\/)/.test(inner) || (/^\w+$/.test(inner) && setsVariable(text, inner))
  );
}

export function strayDollarsIn(marked: Marked, reader: DollarScope): StrayDollar[] {
  const { variables } = reader;
  const text = readable(marked);
  return referencesWithin(marked).flatMap(({ start, end, source: written }) => {
    const reference = asReference(firstStageOf(written.slice(2, -1)) ?? written);
    if (!reference || reference.type === 'call') return [];
    // `$,` and `$)` have been given brackets, so that they can stand in a call.
    const source = /^[,)]$/.test(reference.name) ? `$${reference.name}` : reference.source;
    const name = source.length === 2 ? reference.name : (/^[^\s:#%[)}]*/.exec(reference.name)?.[0] ?? '');
    if (variables.has(name)) return [];
    if (name !== '?' && isBuiltIn(name)) return [];
    const around = [marked.slice(Math.max(0, start - 20), start), marked.slice(end, end + 60)];
    const isStray =
      source.length === 2 ? isStrayShort(name, around, text, reader) : isStrayLong(reference, text);
    const rest = /^\$\w$/.test(source) ? (/^\w*/.exec(around[1] ?? '')?.[0] ?? '') : '';
    return isStray ? { start, end: end + rest.length, meant: source + rest, read: source } : [];
  });
}
