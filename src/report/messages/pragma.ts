import { either, entry } from './entry.js';

/** Pragma lines, recipes and here-documents. */
export const pragmaMessages = {
  'orphan-pragma': entry('error', (name: string, why: string) => [
    `#@${name} governs nothing: ${why}`,
    'put it directly above a rule that has a recipe, a command or a text variable',
  ]),
  'pragma-in-define': entry('error', (name: string, where: 'text' | 'call' | 'define') => [
    `#@${name} cannot stand inside ${{ text: 'a text variable', call: 'a function call', define: 'a define' }[where]}`,
    {
      text: 'remove the pragma above the define to have a canned recipe, or this one to have text',
      call: 'give these lines a define of their own, and $(call …) that here',
      define: 'put it at the top of the file',
    }[where],
  ]),
  'unclear-body': entry('error', (name: string, why: string, fix: string) => [
    `mkpp cannot tell whether ${name} is a canned recipe or a template: ${why}`,
    fix,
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
  'unplain-value': entry('warning', (reference: string, fix: string) => [
    `#@assume plain-values has this script joined, but an included file gives ${reference} a value that is not plain`,
    fix,
  ]),
  'text-too-large': entry('error', (why: string, fix: string) => [`this text is too large: ${why}`, fix]),

  // #@heredoc
  'no-heredoc': entry('error', () => [
    '#@heredoc governs no here-document',
    'open one with <<EOF in a shell command, or remove the pragma',
  ]),
};
