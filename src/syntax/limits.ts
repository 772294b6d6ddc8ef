import type { Line, Root } from './tree.js';
import { eachLine, pragmasAbove } from './walk.js';

// Memory goes by lines and words, not by bytes. A source within these limits fits a heap of 4 GiB.

export const maxInputBytes = 64 * 2 ** 20;
export const maxNesting = 1000;

/** Of any kind, since each must be parsed. */
export const maxLines = 5_000_000;

/** Lines of make text: blank lines, comments and the lines of a here-document cost far less. */
export const maxStatements = 2_000_000;

/** Words, operators and references in the commands that pragmas govern. */
export const maxScriptWords = 4_000_000;

/** Each template inside another runs the plugins one level further down the stack. */
export const maxTemplateDepth = 100;

/** Each level of templates spells the references of the last at four times their length. */
export const maxNestedTemplateLength = 2 ** 24;

function linesIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

export const hasTooManyLines = (text: string): boolean => text.length > maxLines && linesIn(text) > maxLines;

function countWords(text: string): number {
  const word = /[^\s$;&|()<>`]+|\S/g;
  let count = 0;
  while (word.test(text)) count++;
  return count;
}

/** Lowering makes several lines of these, and indexes them. */
const weightOf = (node: Line): number =>
  node.type === 'assignment' && (node.modifiers.includes('private') || node.name === '.EXTRA_PREREQS')
    ? 3
    : 1;

/** How much of a tree counts against `maxStatements` and `maxScriptWords`. */
export function measure(tree: Root, hasTemplates: boolean): { statements: number; scriptWords: number } {
  const size = { statements: 0, scriptWords: 0 };
  let inScript = false;
  eachLine(tree, (node, _, rule) => {
    inScript = pragmasAbove(node) !== undefined || (inScript && rule !== undefined);
    if (node.type !== 'blank' && node.type !== 'comment') size.statements += weightOf(node);
    if (node.type === 'command' && inScript) size.scriptWords += countWords(node.value);
    if (node.type !== 'define') return;
    const holdsPragma = node.value.includes('#@');
    if (holdsPragma || (hasTemplates && !inScript)) size.statements += linesIn(node.value);
    if (holdsPragma) size.scriptWords += countWords(node.value);
  });
  return size;
}

/** Where a reference first lies more than `maxNesting` deep in one logical line. */
export function findDeepNesting(text: string): number | undefined {
  const endsLine = (index: number): boolean => text.charCodeAt(index - 1) !== 92;
  for (let start = 0; start < text.length;) {
    // Each level takes two characters to open, so the lines that end within this reach need no look.
    let end = text.lastIndexOf('\n', start + 2 * maxNesting);
    while (end > start && !endsLine(end)) end = text.lastIndexOf('\n', end - 1);
    if (end < start || !endsLine(end)) {
      end = text.indexOf('\n', start);
      while (end > 0 && !endsLine(end)) end = text.indexOf('\n', end + 1);
      if (end < 0) end = text.length;
      const found = findInLine(text, start, end);
      if (found !== undefined) return found;
    }
    start = end + 1;
  }
  return undefined;
}

function findInLine(text: string, start: number, end: number): number | undefined {
  /** For each open bracket, whether it belongs to a reference. */
  const open: boolean[] = [];
  for (let index = start, depth = 0; index < end; index++) {
    const character = text[index];
    if (character === '$') {
      const next = text[++index];
      if (next !== '(' && next !== '{') continue;
      open.push(true);
      if (++depth > maxNesting) return index - 1;
    } else if (character === '(' || character === '{') open.push(false);
    else if ((character === ')' || character === '}') && open.pop()) depth--;
  }
  return undefined;
}
