import { distance } from 'fastest-levenshtein';
import { parsePragma } from '../../../src/syntax/parser/parse-statement.js';
import { pragmaNames, type Line, type PragmaName } from '../../../src/syntax/tree.js';
import { defineCheck } from '../check.js';

const letters = (word: string): string => word.split('').sort().join('');

/** Near enough for a slip, and not so near that `#@check` or `#@chmod` would pass for `#@chunk`. */
const isNear = (word: string, name: string): boolean =>
  distance(word, name) <= (name.length > 5 ? 2 : 1) || letters(word) === letters(name);

/** What people guess that a pragma is called. With other words after it, a guess is a command that is commented out. */
const guesses: [RegExp, PragmaName][] = [
  [/^((one|single)[-_]?shell|multi|script|shell)( +(raw|bash|python3?|node|perl|ruby))*$/, 'multiline'],
  [/^here( +raw)?$/, 'heredoc'],
  [/^(batch|batches|split|xargs)( +\d+)?$/, 'chunk'],
  [/^(make version|make|version|gnumake) +(\d[\d.]*|posix)$/, 'make-version'],
];

/** The pragma that a comment is nearly, and the line that would be it. */
function meantPragma(comment: string): { name: PragmaName; line: string } | undefined {
  const [, before = '', after = '', word = '', rest = ''] =
    /^\s*#(\s*)@(\s*)([a-z_-]{3,16})(.*)/is.exec(comment) ?? [];
  if (!word) return undefined;
  const near = pragmaNames.find((candidate) => isNear(word.toLowerCase(), candidate));
  const guessed =
    before + after
      ? undefined
      : guesses.find(([guess]) => guess.test((word + rest).toLowerCase().trim()))?.[1];
  const name = near ?? guessed;
  // `#@ allow the user to …` is a description, and so are `#@resume` and `#@assume that …`.
  if (!name || (after && /\s[a-z]+\s+[a-z]+/i.test(rest) && name !== 'multiline')) return undefined;
  if (name !== 'assume') return { name, line: `#@${name}${rest.replace(/^ version(?= )/i, '')}` };
  const isMeant = /^\s+plain/i.test(rest) || (word.toLowerCase() === name && !/\S\s+\S/.test(rest));
  return isMeant ? { name, line: '#@assume plain-values' } : undefined;
}

function commentOf(node: Line): string | undefined {
  if (node.type === 'comment' || node.type === 'command') return node.value;
  // A pragma at the end of a rule line would be silently ignored.
  const trailer = node.type === 'rule' ? node.raws?.trailer : undefined;
  return trailer && parsePragma(trailer) ? trailer : undefined;
}

export default defineCheck({
  id: 'misspelt-pragma',
  about: 'A comment is nearly a pragma, or a pragma stands at the end of a rule line.',
  examples: [{ wrong: '#@mulitline\nall:\n\tcd /\n\tpwd\n', right: '#@multiline\nall:\n\tcd /\n\tpwd\n' }],
  statement(node, { report }) {
    const comment = commentOf(node);
    const meant = comment?.includes('#') ? meantPragma(comment) : undefined;
    if (!meant) return;
    const { position } = node;
    const hasOwnLine = position && node.type !== 'rule' && !(node.type === 'command' && node.inline);
    const indent = (node.type === 'command' ? node.prefix : '') + (/^\s*/.exec(comment ?? '')?.[0] ?? '');
    const name = meant.name === 'assume' ? 'assume plain-values' : meant.name;
    report(
      node,
      `this is an ordinary comment; did you mean #@${name}?`,
      `a pragma is spelled #@${name} and has a line of its own`,
      hasOwnLine ? [{ title: `Write ${meant.line}`, place: position, text: indent + meant.line }] : undefined,
    );
  },
});
