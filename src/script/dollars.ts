import { isBuiltIn, type Variables } from '../analysis/variables/variables.js';
import { isAutomatic, parseCall } from '../syntax/references.js';
import { firstStageOf } from '../syntax/stages.js';
import { readable, referencesWithin, type Template } from '../syntax/template.js';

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

export interface Reader {
  variables: Variables;
  /** `$1` and one-letter names may be given by the `$(call)` or `$(foreach)` that expands the text. */
  isCalled: boolean;
}

/** Commands that people substitute with no argument. */
const bareCommands = /^(pwd|date|whoami|hostname|uname|nproc|mktemp|cat|ls|id|tty)$/;

function setsVariable(text: string, name: string): boolean {
  const assigns = `(?<![\\w$.-])${name}=(?!["']?\\$\\{?${name}\\b)`;
  return new RegExp(`${assigns}|\\b(for|read|local|my|const|let|var)\\b[^\\n;=$]*?[ $]${name}\\b`).test(text);
}

function isStrayShort(name: string, [before, after]: string[], text: string, { isCalled }: Reader): boolean {
  // In `[ $? -ne 0 ]` and `exit $?`, it is no list of files.
  if (name === '?')
    return /\b(exit|return) +$/.test(before ?? '') || /^"? +-(eq|ne|gt|lt|ge|le) /.test(after ?? '');
  // `$\` joins two lines with nothing between them.
  if (isAutomatic(name) || (name === '\\' && after?.startsWith('\n'))) return false;
  if (/\d/.test(name)) return !isCalled;
  if (!/[a-z]/i.test(name)) return true;
  return /^\w/.test(after ?? '') || setsVariable(text, name) || (!isCalled && /[a-z]/.test(name));
}

function isStrayLong(source: string, text: string): boolean {
  const inner = source.slice(2, -1);
  if (source.startsWith('$('))
    return (
      (/^[\w./-]+[ \t]+[^ \t]|^[(<]/.test(inner) && !/^<[DF]?(:|$)/.test(inner)) || bareCommands.test(inner)
    );
  return (
    /^[#!]\w|^\w+(:[-=?+\d]|[#%[]|\/\/)/.test(inner) || (/^\w+$/.test(inner) && setsVariable(text, inner))
  );
}

export function strayDollarsIn(template: Template, reader: Reader): StrayDollar[] {
  const { variables } = reader;
  const text = readable(template);
  return referencesWithin(template, { start: 0, end: template.length }).flatMap(
    ({ start, end, source: marked }) => {
      const source = (firstStageOf(marked.slice(2, -1)) ?? marked).replace(/^\$[({]([,)])[)}]$/, '$$$1');
      const name =
        source.length === 2 ? source.charAt(1) : (/^[^\s:#%[)}]*/.exec(source.slice(2))?.[0] ?? '');
      if (source.length < 2 || parseCall(source) || variables.values(name).length) return [];
      if (name !== '?' && isBuiltIn(name)) return [];
      const around = [template.slice(Math.max(0, start - 20), start), template.slice(end, end + 60)];
      const isStray =
        source.length === 2 ? isStrayShort(name, around, text, reader) : isStrayLong(source, text);
      const rest = /^\$\w$/.test(source) ? (/^\w*/.exec(around[1] ?? '')?.[0] ?? '') : '';
      return isStray ? { start, end: end + rest.length, meant: source + rest, read: source } : [];
    },
  );
}
