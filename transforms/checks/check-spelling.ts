import { distance } from 'fastest-levenshtein';
import type { Plugin } from 'unified';
import { report } from '../../src/report/report.js';
import { parsePragma } from '../../src/syntax/parse-statement.js';
import { pragmaNames, type Line, type PragmaName, type Root } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';

const letters = (word: string): string => word.split('').sort().join('');

/** Near enough for a slip, and not so near that `#@check` or `#@chmod` would pass for `#@chunk`. */
const isNear = (word: string, name: string): boolean =>
  distance(word, name) <= (name.length > 5 ? 2 : 1) || letters(word) === letters(name);

function meantPragma(comment: string): PragmaName | undefined {
  const [, before = '', after = '', word = '', rest = ''] =
    /^\s*#(\s*)@(\s*)([a-z_-]{3,16})(.*)/is.exec(comment) ?? [];
  const name = pragmaNames.find((candidate) => isNear(word.toLowerCase(), candidate));
  // `#@resume` and `#@assume that …` are comments.
  if (name === 'assume')
    return (/^\s*($|plain)/i.test(rest) && (rest.trim() || word === name)) ||
      (word === name && /^\s*\S+\s*$/.test(rest))
      ? name
      : undefined;
  // `#@ allow the user to …` is a description.
  if (after && /\s[a-z]+\s+[a-z]+/i.test(rest) && name !== 'multiline') return undefined;
  if (name ?? before + after) return name;
  return word.toLowerCase() === 'make' && /^ version (\d|posix)/i.test(rest) ? 'make-version' : undefined;
}

function commentOf(node: Line): string | undefined {
  if (node.type === 'comment' || node.type === 'command') return node.value;
  // A pragma at the end of a rule line would be silently ignored.
  const trailer = node.type === 'rule' ? node.raws?.trailer : undefined;
  return trailer && parsePragma(trailer) ? trailer : undefined;
}

/** Warns of a comment that is nearly a pragma. */
export const checkSpelling: Plugin<[], Root> = () => (tree, file) => {
  eachLine(tree, (node) => {
    const comment = commentOf(node);
    const name = comment?.includes('#') ? meantPragma(comment) : undefined;
    if (name) report(file, 'misspelt-pragma', node, name);
  });
};
