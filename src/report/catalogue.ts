// Every rule id, with its level, its message and its hint.

/**
 * An `error` is final. A `warning` and a `portability` error can be accepted with `#@allow`, and inside a
 * make conditional a portability error is only a warning.
 */
export type Level = 'error' | 'portability' | 'warning';

export type Wording = [message: string, hint: string];

const entry = <Args extends unknown[]>(level: Level, word: (...args: Args) => Wording) => ({ level, word });

const either = (names: string[]): string => `${names.slice(0, -1).join(', ')} or ${names.at(-1) ?? ''}`;

export const catalogue = {
  // The input as a whole
  'empty-input': entry('warning', () => [
    'the input is empty',
    'in `mkpp F > F` the shell empties F before mkpp reads it; keep the source as Makefile.in',
  ]),
  'binary-input': entry('error', () => [
    'this is a binary file, not a Makefile: it holds a NUL byte',
    'name the source file, saved as UTF-8 or UTF-16',
  ]),
  'input-too-large': entry('error', (limit: string) => [
    `the input is too large: the limit is ${limit}`,
    'move the generated parts into files of their own, and include them',
  ]),
  'nesting-too-deep': entry('error', (what: string, limit: number) => [
    `${what} nested over ${limit.toLocaleString('en')} deep`,
    'give the inner parts names of their own',
  ]),

  // Pragmas
  'misspelt-pragma': entry('warning', (name: string) => [
    `this is an ordinary comment; did you mean #@${name}?`,
    `a pragma is spelled #@${name} and has a line of its own`,
  ]),
  'orphan-pragma': entry('error', (name: string, why: string) => [
    `#@${name} governs nothing: ${why}`,
    'put it directly above a rule that has a recipe, a command or a text variable',
  ]),
  'pragma-in-define': entry('error', (name: string) => [
    `#@${name} cannot stand inside a define, whose text make reads only later`,
    'put it above the define, or above a rule that is written out',
  ]),
  'duplicate-pragma': entry('error', (name: string, line: number) => [
    `#@${name} is already given on line ${line}`,
    'keep one of the two',
  ]),
  'bad-argument': entry('error', (name: string, word: string, usage: string) => [
    word ? `#@${name} does not take \`${word}\` here` : `#@${name} needs an argument`,
    `write ${usage}`,
  ]),
  'unknown-version': entry('error', (text: string) => [
    text ? `\`${text}\` is not a make that mkpp can write for` : 'no make version is given',
    'name a GNU make version from 3.81 up, or posix',
  ]),
  'unknown-rule-id': entry('error', (id: string, known: boolean) => [
    known ? `\`${id}\` is an error that cannot be allowed` : `\`${id}\` is not a rule id`,
    '#@allow takes the id in brackets at the end of a warning or a portability error',
  ]),
  'bad-strategy': entry('error', (name: string, strategy: string, usable: string[]) => [
    `#@${name} cannot use strategy=${strategy} here`,
    usable.length ? `use strategy=${either(usable)}, or leave the choice to mkpp` : 'remove it',
  ]),
  'strategy-too-new': entry('error', (strategy: string, version: string, target: string) => [
    `strategy=${strategy} needs GNU make ${version}, but the output is for ${target}`,
    `declare #@make-version ${version}, or leave the choice to mkpp`,
  ]),
  'pragma-needs-gnu': entry('error', (what: string) => [
    `${what} needs GNU make, but the output is for POSIX make`,
    'declare #@make-version 3.81, or do without it',
  ]),

  // Recipes
  'missing-tab': entry('error', (found: string, prefix: string) => [
    `this recipe line starts with ${found}, where make needs ${prefix}`,
    `start the line with ${prefix}`,
  ]),
  'interrupted-recipe': entry('error', () => [
    'this line ends the recipe above it, yet more recipe lines follow',
    'move it out of the recipe, or start it with a tab',
  ]),
  'tangled-conditional': entry('error', () => [
    'this recipe cannot become one script: a make conditional starts inside it and ends outside, or the reverse',
    'put the whole conditional inside the script, or the whole rule inside the conditional',
  ]),
  'unterminated-reference': entry('error', () => [
    'this make reference is never closed',
    'close it, write $$ for a dollar sign, or add `raw` to the pragma',
  ]),
  'unterminated-quote': entry('error', (kind: string) => [
    `this shell ${kind} is never closed`,
    "close it; every line of it needs the recipe's tab, and make reads $\" and $' as variables",
  ]),
  'needs-posix-shell': entry('error', (name: string) => [
    `#@${name} needs a POSIX shell here, but this rule's SHELL is another language`,
    'set SHELL = /bin/sh for this target, or put #@multiline above the whole rule',
  ]),
  'text-too-large': entry('error', (why: string, fix: string) => [`this text is too large: ${why}`, fix]),

  // #@heredoc
  'no-heredoc': entry('error', () => [
    '#@heredoc governs no here-document',
    'open one with <<EOF in a shell command, or remove the pragma',
  ]),
  'unterminated-heredoc': entry('error', (delimiter: string, near?: string) => [
    `this here-document never ends: ${near ?? `no line holds just ${delimiter}`}`,
    `end it with a line that holds ${delimiter} and nothing else`,
  ]),
  'spoiled-delimiter': entry('error', (delimiter: string) => [
    `trailing space keeps this ${delimiter} from ending its here-document`,
    `remove the white space after ${delimiter}`,
  ]),
  'unquotable-value': entry('warning', (reference: string, line: number) => [
    `POSIX make cannot quote ${reference}, and its value on line ${line} holds a single quote (')`,
    'take the quote out of the value, or declare #@make-version 3.81',
  ]),

  // #@chunk
  'bad-batch-size': entry('error', (size: string) => [
    `the batch size must be a positive whole number of at most 1000000, not ${size}`,
    'write #@chunk 500, or leave the number out',
  ]),
  'ambiguous-list': entry('error', (names: string[], head: string) => [
    `which list should be split: ${either(names)}?`,
    `name it: ${head} ${names[0] ?? ''}`,
  ]),
  'list-not-found': entry('error', (name?: string) => [
    `${name ? `${name} is not` : 'there is no list'} among the arguments of the governed commands`,
    'pass the list to a command as a make reference, and name that reference in the pragma',
  ]),
  'unbatchable-list': entry('error', (why: string, fix: string) => [
    `this list cannot be split: ${why}`,
    fix,
  ]),
  'batched-output': entry('error', (option: string) => [
    `each batch would overwrite the output of the last (${option})`,
    'run the command once with #@chunk as-file, and give it the list as @$^',
  ]),
  'batch-changes-result': entry('warning', (command: string) => [
    `\`${command}\` gives another result when it runs in batches`,
    'run it once with #@chunk as-file, and have it read the list from that file',
  ]),
  'exported-list': entry('warning', (name: string) => [
    `${name} is exported, and a huge environment breaks every command`,
    `add \`unexport ${name}\``,
  ]),
  'chunk-under-oneshell': entry('error', (fix: string) => [
    'under .ONESHELL the batches would be joined into one line again',
    fix,
  ]),

  // Lowering and portability
  'too-new': entry('portability', (what: string, version: string, target: string, instead?: string) => [
    `${what} needs GNU make ${version}, but the output is for ${target}`,
    `${instead ? `${instead}, or ` : ''}declare #@make-version ${version}`,
  ]),
  'gnu-only': entry('portability', (what: string) => [
    `${what} needs GNU make, but the output is for POSIX make`,
    'write it in POSIX make, or declare #@make-version 3.81',
  ]),
  'cannot-lower': entry('portability', (what: string, why: string, fix: string) => [
    `${what} cannot be lowered: ${why}`,
    fix,
  ]),
  'inexact-lowering': entry('warning', (what: string, why: string, fix: string) => [
    `${what} cannot be lowered exactly: ${why}`,
    fix,
  ]),
  'unreached-include': entry('warning', (what: string) => [
    `the lowered ${what} will not reach the recipes of this included file`,
    `give that file its own ${what} and run it through mkpp, or #@allow unreached-include if it has no recipes`,
  ]),
  'heredoc-without-pragma': entry('warning', (effect: string) => [
    `this here-document has no pragma, so ${effect}`,
    'put #@heredoc above it',
  ]),
  'hash-in-function': entry('warning', () => [
    'a # inside a function call means one thing before GNU make 4.3 and another since',
    'set `hash := \\#` and write $(hash)',
  ]),
};

export type RuleId = keyof typeof catalogue;

export const isRuleId = (id: string): id is RuleId => Object.hasOwn(catalogue, id);
