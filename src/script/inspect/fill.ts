import { expansionsOf } from '../../analysis/variables/expansions.js';
import { bringsPrefix } from '../../analysis/recipes/prefixes.js';
import { isBuiltIn, type Variables } from '../../analysis/variables/variables.js';
import { asCall, asReference, plainName } from '../../syntax/expressions/search.js';
import { expressionOf, type MakeText, type Reference } from '../../syntax/expressions/tree.js';
import type { Span } from '../../syntax/references.js';
import { endingOf } from '../../syntax/shell/repeats.js';
import { eachCommand, wordsOf } from '../../syntax/shell/visit.js';
import type { Script } from '../types.js';
import { keptIn } from '../../syntax/maps.js';

// What stands in for the text that make, or configure, will put into a script.

export interface Filling extends Span {
  /** Two stand-ins of the same length: a plain word, and a shell variable. */
  texts: [string, string];
  /** The reference, unless these are only make's `@`, `-` and `+`. */
  source?: string;
  /** What it may expand to. */
  expansions: string[];
  /** It stands for commands that the project does not show. */
  isUnseenCode?: boolean;
  /** If it starts a command and may be only a prefix: the rest, which may then be an assignment. */
  rest?: string | undefined;
}

export const standIn = /\$\{MKPP(\d+)_\}|MKPP(\d+)_+awk/g;

const both = (text: string): [string, string] => [text, text];

const opensCompound = /^(\s|\\\n)*((if|for|while|until|case|\{|!)\s|\()/;

const syntax =
  /[;&|<>(){}'"`#\n]|\\$|(^|\s)(if|then|elif|else|fi|for|while|until|do|done|case|in|esac|\[\[?|\]\]?|=|-[a-z]{1,2})(\s|$)/;

/** Whether make text may give the shell more than words. */
export function holdsSyntax(text: MakeText, depth = 4): boolean {
  const { parts, references } = expressionOf(text);
  const givesSyntax = (reference: Reference): boolean =>
    endingOf(reference.source) !== undefined ||
    (depth > 0 &&
      reference.type === 'call' &&
      !/^(shell|eval|info|warning|error)$/.test(reference.name) &&
      reference.args.some((argument) => holdsSyntax(argument, depth - 1)));
  const literal = parts.map((part) => (part.type === 'literal' ? part.value : 'x')).join('');
  return syntax.test(literal) || references.some(givesSyntax);
}

/** Where commands start: those that start a line, those that are one reference, and all, with their ends. */
function commandStarts({ value, syntax }: Script): {
  lines: Set<number>;
  alone: Set<number>;
  all: Map<number, number>;
  /** Where the references start that stand between single quotes. */
  quoted: Set<number>;
} {
  const lines = new Set([0, ...(syntax?.prefixes ?? []).map(({ end }) => end)]);
  const [alone, all] = [new Set<number>(), new Map<number, number>()];
  const quoted = new Set<number>();
  eachCommand(syntax?.list ?? [], (command) => {
    const { start, end } = command;
    for (const use of wordsOf(command).flatMap(({ references }) => references))
      if (use.quote === 'single') quoted.add(use.start);
    all.set(start, end);
    if (value[start] === '\0' && value.indexOf('\0', start + 1) === end - 1) alone.add(start);
  });
  return { lines, alone, all, quoted };
}

/** Everything in a script that the shell will not see as it is written, in order. */
export function fillingsOf(script: Script, variables: Variables, targets: string[]): Filling[] {
  const { value } = script;
  const { lines, alone, all, quoted } = commandStarts(script);
  const numbers = new Map<string, number>();

  const fill = (start: number, end: number, source: string): Filling => {
    const expansions = expansionsOf(variables, source, targets);
    const number = keptIn(numbers, source, () => numbers.size);
    // The reference may name awk, and ShellCheck accepts `'$1'` only after a command whose name ends so.
    const word = `MKPP${number}_awk`;
    const isUnseen = expansions.some((text) => asReference(text) && !isBuiltIn(plainName(text) ?? ''));
    const isUnseenCode = isUnseen && (alone.has(start) || (all.has(start) && asCall(source) !== undefined));
    const rest = isUnseen && all.has(start) ? value.slice(end, all.get(start)) : undefined;
    const filling = { start, end, source, expansions, isUnseenCode, rest };
    const [before, after] = [value.slice(Math.max(0, start - 40), start), value.slice(end, end + 40)];

    const ending = endingOf(source) ?? /(?<!\\)(;|&&|\|\|)\s*$/.exec(expansions.findLast(Boolean) ?? '')?.[1];
    // A reference before `if` or `for` must give `@`, or whole commands, so it is left out.
    if (all.has(start) && opensCompound.test(after)) return { ...filling, texts: both('') };
    if (ending) return { ...filling, texts: both(`${word} ${ending} `) };
    if (
      lines.has(start) &&
      /^[\w({[\0"'$]/.test(after) &&
      (isUnseen || bringsPrefix(variables, source) !== 'never')
    ) {
      lines.add(end);
      return { ...filling, texts: both('') };
    }
    if (quoted.has(start)) return { ...filling, texts: [`MKPP${number}_____awk`, `'"\${MKPP${number}_}"'`] };
    // Where the shell wants a name, a variable would be a syntax error.
    const isName = /\$(\{#?)?\w*$|\bfor +\w*$/.test(before) || /^\w*(\+?=|\(\))/.test(after);
    return { ...filling, texts: isName ? both(word) : [word, `\${MKPP${number}_}`] };
  };

  const references = Array.from(
    value.matchAll(/\0([^\0]*)\0|@[A-Z_a-z]\w*@/g),
    ({ index, 0: whole, 1: source }) =>
      source?.startsWith('%') ? [] : [fill(index, index + whole.length, source ?? whole)],
  );
  const prefixes = (script.syntax?.prefixes ?? [])
    .filter(({ start, end }) => end > start)
    .map((span): Filling => ({ ...span, texts: both(''), expansions: [] }));
  return [...prefixes, ...references.flat()].sort((a, b) => a.start - b.start);
}
