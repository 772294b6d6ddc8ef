// What bash has and a POSIX shell lacks.
import type { Span } from '../../../src/syntax/references.js';
import type { Part, Word } from '../../../src/syntax/shell/types.js';
import { wordsOf } from '../../../src/syntax/shell/visit.js';
import type { RunCommand, ScriptContext } from '../check.js';

export interface BashForm {
  at: Span;
  what: string;
  /** How a POSIX shell says it. */
  instead: string;
  /** The same as make text, if it can take the place of `at`. */
  fix?: string;
  /** The bash 3.2 of a Mac lacks it too. */
  isNew?: boolean;
}

type Form = Omit<BashForm, 'at'>;

/** A builtin that sh lacks; or, with `argument`, a use of one. The first row that fits counts. */
interface Builtin extends Omit<Form, 'what'> {
  what?: string;
  program: RegExp;
  argument?: RegExp;
}

const without = 'do without it';
const newer = { instead: without, isNew: true };

const builtins: Builtin[] = [
  { program: /^(declare|typeset|local)$/, argument: /^-[a-z]*[Aglnu]/, ...newer },
  { program: /^shopt$/, argument: /^(globstar|lastpipe|inherit_errexit)$/, ...newer },
  { program: /^wait$/, argument: /^-n$/, instead: 'wait for each process by its number', isNew: true },
  { program: /^coproc$/, instead: 'use mkfifo', isNew: true },
  { program: /^(mapfile|readarray)$/, instead: 'use a while read loop', isNew: true },
  { program: /^source$/, instead: 'write . ./FILE' },
  { program: /^pushd$/, instead: 'write (cd DIR && COMMAND)' },
  { program: /^(declare|typeset)$/, instead: 'use a plain assignment' },
  { program: /^let$/, instead: 'write NAME=$$((…))' },
  { program: /^shopt$/, instead: 'list the files with find' },
  { program: /^disown$/, instead: 'start the command with nohup' },
  { program: /^(\[|test)$/, argument: /^==$/, what: '== in a test', instead: 'write =', fix: '=' },
  {
    program: /^set$/,
    argument: /^pipefail$/,
    what: 'pipefail',
    instead: "send each command's output through a file",
  },
  { program: /^read$/, argument: /^-r?[adnstu]/, instead: 'use read -r alone' },
  { program: /^trap$/, argument: /^ERR$/, instead: 'trap EXIT, and test $$? there' },
  { program: /^trap$/, argument: /^SIG[A-Z]+$/, instead: 'leave out the SIG' },
  { program: /^printf$/, argument: /^-v$/, instead: 'write NAME=$$(printf …)' },
  { program: /^type$/, argument: /^-[apPt]$/, instead: 'write command -v' },
  { program: /^(export|local)$/, argument: /^-[afir]$/, instead: without },
];

const keywords = new Map([
  ['[[', 'write [ … ], with quotes round each value'],
  ['((', 'write [ $$((…)) -ne 0 ]'],
  ['function', 'write NAME() { …; }'],
  ['select', 'use read and case'],
]);

const redirections = new Map<string, Omit<Form, 'what'>>([
  ['&>', { instead: 'write > FILE 2>&1' }],
  ['&>>', { instead: 'write >> FILE 2>&1', isNew: true }],
  ['<<<', { instead: "write printf '%s\\n' TEXT | COMMAND" }],
]);

function formOfPart(part: Part): Form | undefined {
  const { type, text } = part;
  if (type === 'array') return { what: 'an array', instead: 'use set -- WORDS, and "$$@"' };
  if (type === 'escaped-string') return { what: "$$'…'", instead: 'have printf make the text' };
  if (type === 'substitution' && /^[<>]/.test(text))
    return { what: `${text.slice(0, 2)}…)`, instead: 'use a pipe or a file' };
  if (type === 'substitution' && /^\$\(\s*<[^<(]/.test(text))
    return { what: '$$(<FILE)', instead: 'write $$(cat FILE)' };
  if (type === 'arithmetic' && text.includes('**')) return { what: '**', instead: 'multiply' };
  if (type !== 'parameter') return undefined;
  const what = `$${text.replaceAll('\0', '')}`;
  if (/^(RANDOM|SECONDS|PIPESTATUS|BASH_(REMATCH|SOURCE)|E?UID)$/.test(part.name))
    return { what, instead: 'get the value from a command' };
  if (/^\$\{\w+[,^]/.test(text)) return { what, instead: 'change the case with tr', isNew: true };
  if (/^\$\{\w+(@[A-Z]|\[-\d)/.test(text)) return { what, ...newer };
  return /^\$\{(!\w|#?\w+\[|\w+(\/|:[\d:$ (]))/.test(text) ? { what, instead: 'use sed or cut' } : undefined;
}

/** A list in braces, outside quotes. In `paths={a,b}` it may well be for the program. */
const hasBraces = ({ parts }: Word): boolean =>
  /(?<!=)\{[^{}]*(,|\w\.\.\w)[^{}]*\}/.test(
    parts.map(({ type, quote, text }) => (type === 'literal' && quote === 'none' ? text : 'x')).join(''),
  );

function formsOfCommand({ syntax, program, args, invocations: [run] }: RunCommand): BashForm[] {
  if (syntax.kind !== 'simple') {
    const { keyword, start, words } = syntax;
    const instead = keywords.get(keyword);
    const forms: BashForm[] = instead
      ? [{ at: { start, end: start + keyword.length }, what: keyword, instead }]
      : [];
    const isSet = keyword === '[[' && words.find(({ text }) => text === '-v');
    if (isSet) forms.push({ at: isSet, what: '[[ -v', instead: 'write [ -n "$${NAME+set}" ]', isNew: true });
    return forms;
  }
  if (!run || run.wrappers.length) return [];
  const rows = builtins.filter((row) => row.program.test(program));
  return rows.flatMap(({ argument, ...form }) => {
    if (!argument) return { at: run.name, what: program, ...form };
    const at = args.find(({ value }) => argument.test(value ?? ''));
    return at ? { at, what: `${program} ${at.text}`, ...form } : [];
  });
}

export function bashFormsIn(command: RunCommand, { script }: ScriptContext): BashForm[] {
  const forms = formsOfCommand(command);
  const { syntax } = command;
  const text = script.value.slice(syntax.start, syntax.end + 3);
  if (/^for\s*\(\(/.test(text)) forms.push({ at: syntax, what: 'for ((…))', instead: 'use a while loop' });
  if (/\|&.?$/s.test(text)) forms.push({ at: syntax, what: '|&', instead: 'write 2>&1 |', isNew: true });
  const appends = syntax.kind === 'simple' && syntax.assignments.find((word) => /^\w+\+=/.test(word.text));
  if (appends) forms.push({ at: appends, what: '+=', instead: 'write NAME="$$NAME…"' });
  for (const { operator, start, target } of syntax.redirects) {
    const form = redirections.get(operator === '>&' && /^[^\d-]/.test(target.value ?? '') ? '&>' : operator);
    if (form) forms.push({ at: { start, end: target.end }, what: operator, ...form });
  }
  for (const word of wordsOf(syntax)) {
    for (const part of word.parts) {
      const form = formOfPart(part);
      if (form) forms.push({ at: part, ...form });
    }
    if (hasBraces(word) && !(syntax.kind === 'simple' && syntax.assignments.includes(word)))
      forms.push({ at: word, what: 'a list in braces', instead: 'write each word out' });
  }
  return forms;
}
