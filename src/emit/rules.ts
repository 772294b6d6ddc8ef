import { openingCommands } from '../analysis/rules/survey.js';
import { isBalanced } from '../syntax/brackets.js';
import { text } from '../syntax/build.js';
import { referenceSpans } from '../syntax/references.js';
import { joinContinuations, trim } from '../syntax/template.js';
import type { Rule, Text } from '../syntax/tree.js';

// Calls of helpers in rule lines and in recipes that are already spelt as commands.

/** Rewrites what stands outside every reference. */
function mapLiterals(source: string, change: (literal: string) => string): string {
  let result = '';
  let from = 0;
  for (const { start, end } of referenceSpans(source)) {
    result += change(source.slice(from, start)) + source.slice(start, end);
    from = end;
  }
  return result + change(source.slice(from));
}

const balanced = (source: string): string =>
  isBalanced(source)
    ? source
    : mapLiterals(source, (literal) =>
        literal.replace(/[()]/g, (bracket) => (bracket === '(' ? '$(mkpp.OPEN)' : '$(mkpp.CLOSE)')),
      );

/** make finds the end of an argument by counting one kind of bracket, so it sees the commas in `${…}`. */
function argument(source: string): string {
  const flat = balanced(trim(joinContinuations(source)));
  const shielded = mapLiterals(flat, (literal) => literal.replaceAll(',', '$(mkpp.COMMA)'));
  return /\$\{[^}]*,/.test(shielded) ? `$(if ,,${shielded})` : shielded;
}

export const callHelper = (name: string, ...args: string[]): string =>
  `$(call ${[name, ...args.map(argument)].join(',')})`;

/** A generated line that stands where this one stood. After a tab, make would take it for a recipe line. */
export const lineAt = ({ raws }: { raws?: { indent: string } }, value: string): Text =>
  text((/^[ \t]*/.exec(raws?.indent ?? '')?.[0] ?? '').replaceAll('\t', '    ') + value);

/** A recipe line as the last argument of a function, where commas are text. */
export const asLastArgument = (line: string, prefix: string): string =>
  mapLiterals(balanced(line), (literal) =>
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
