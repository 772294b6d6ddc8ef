import { openingCommands } from '../../../src/analysis/rules/survey.js';
import { isBalanced } from '../../../src/syntax/expressions/brackets.js';
import { text } from '../../../src/syntax/build.js';
import { replaceLiterals } from '../../../src/syntax/expressions/rewrite.js';
import { joinContinuations, trim } from '../../../src/syntax/blanks.js';
import type { Rule, Text } from '../../../src/syntax/tree.js';

// Calls of helpers in rule lines and in recipes that are already spelt as commands.

const withNamedBrackets = (source: string): string =>
  isBalanced(source)
    ? source
    : replaceLiterals(source, (literal) =>
        literal.replace(/[()]/g, (bracket) => (bracket === '(' ? '$(mkpp.OPEN)' : '$(mkpp.CLOSE)')),
      );

/** make finds the end of an argument by counting one kind of bracket, so it sees the commas in `${…}`. */
function argument(source: string): string {
  const flat = withNamedBrackets(trim(joinContinuations(source)));
  const shielded = replaceLiterals(flat, (literal) => literal.replaceAll(',', '$(mkpp.COMMA)'));
  return /\$\{[^}]*,/.test(shielded) ? `$(if ,,${shielded})` : shielded;
}

export const callHelper = (name: string, ...args: string[]): string =>
  `$(call ${[name, ...args.map(argument)].join(',')})`;

/** A generated line that stands where this one stood. After a tab, make would take it for a recipe line. */
export const lineAt = ({ raws }: { raws?: { indent: string } }, value: string): Text =>
  text((/^[ \t]*/.exec(raws?.indent ?? '')?.[0] ?? '').replaceAll('\t', '    ') + value);

/** A recipe line as the last argument of a function, where commas are text. */
export const asLastArgument = (line: string, prefix: string): string =>
  replaceLiterals(withNamedBrackets(line), (literal) =>
    literal
      .split('\\\n')
      .map((part, index) => {
        if (index === 0) return part;
        const rest = part.startsWith(prefix) ? part.slice(prefix.length) : part;
        return `$(call mkpp.continue,${rest.startsWith(prefix) ? prefix : ''},\\\n\t)${rest}`;
      })
      .join(''),
  );

/** `@`, `-` and `+` hold for all that a line expands to only if they stand before its first reference. */
export function splitFlags(line: string): [flags: string, rest: string] {
  const flags = /^[ \t@+-]*/.exec(line)?.[0] ?? '';
  return [flags, line.slice(flags.length)];
}

/** Has make expand a reference that gives nothing before the rest of the recipe. */
export function startRecipeWith(rule: Rule, reference: string): void {
  for (const command of openingCommands(rule)) {
    const [flags, rest] = splitFlags(command.value);
    if (!rest.includes(reference)) command.value = flags + reference + rest;
  }
}
