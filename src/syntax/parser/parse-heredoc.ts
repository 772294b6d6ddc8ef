import { isContinued, type Lines } from './lines.js';
import { parsePragma } from './parse-statement.js';
import { withoutPrefix } from './recipe-prefix.js';
import type { Opener } from '../shell/types.js';
import { readable, toMarked } from '../marked.js';
import type { Heredoc } from '../tree.js';

const blanks = /^[ \t\u00a0\udca0]*$/;

/** The opener in the value of `NAME = <<END`. */
export function assignmentOpener(value: string): Opener | undefined {
  const match = /^<<(-?)[ \t]*(?:'([^'\n]+)'|"([^"\n]+)"|\\?([^ \t\n<'"]+))[ \t]*$/.exec(value);
  if (!match) return undefined;
  return { delimiter: match[2] ?? match[3] ?? match[4] ?? '', stripTabs: match[1] === '-', quoted: true };
}

/** How a line that is not the delimiter nearly is. */
function nearMiss(text: string, delimiter: string): 'trailing-space' | 'indented' | undefined {
  const word = delimiter.replace(/[\u00a0\udca0]$/, '');
  const at = text.indexOf(word);
  if (!word || at < 0) return undefined;
  if (!blanks.test(text.slice(0, at)) || !blanks.test(text.slice(at + word.length))) return undefined;
  return at > 0 ? 'indented' : 'trailing-space';
}

function reopens(text: string, delimiter: string): boolean {
  if (!text.includes('<<')) return false;
  return [...text.matchAll(/<<-?[ \t]*['"\\]?([^ \t'";|&<>()]+)/g)].some((match) => match[1] === delimiter);
}

/** The same for a delimiter and for any line that is it, or nearly is. */
const looseSpelling = (text: string): string => text.replace(/[ \t\u00a0\udca0$(){}]/g, '');

/**
 * For a file with a faulty document: the last line that has each key, with or without a recipe prefix.
 * Without it, every document whose delimiter is missing would be followed to the end of the file.
 */
function indexLines(lines: Lines): Map<string, number> {
  const last = new Map<string, number>();
  while (!lines.done) {
    const { line } = lines;
    const text = lines.physical();
    last.set(looseSpelling(text), line).set(looseSpelling(text.replace(/^./u, '')), line);
  }
  return last;
}

/**
 * Counts the lines up to the delimiter. A document whose own delimiter is spoiled or missing would run on
 * to the next document's and swallow the rules between, so meeting its opener again, after a near miss or
 * after leaving the recipe, is a fault too.
 */
function findEnd(
  lines: Lines,
  opener: Opener,
  prefix: string,
  lastLine: number,
): { count: number; fault?: Heredoc['fault'] } {
  const delimiter = readable(opener.delimiter);
  let near: { count: number; fault: Heredoc['fault'] } | undefined;
  let inRecipe = 0;
  let left = false;
  let continued = false;
  for (let count = 1; !lines.done; count++) {
    const line = lines.physical();
    const bare = withoutPrefix(line, prefix);
    const text = opener.stripTabs ? bare.replace(/^\t+/, '') : bare;
    const matches = text === delimiter || (text.includes('$') && toMarked(text) === opener.delimiter);
    if (matches && !continued) return { count };
    const cause = matches ? 'continued' : nearMiss(text, delimiter);
    if (cause) near ??= { count, fault: { cause, line: lines.line - 1 } };
    if (line === '' || (prefix && line !== bare)) inRecipe += inRecipe === count - 1 ? 1 : 0;
    else if (prefix) left ||= parsePragma(line) !== undefined || (inRecipe > 0 && line.includes(':'));
    if ((near !== undefined || left) && reopens(text, delimiter)) break;
    if (lines.line > lastLine && (near ?? inRecipe < count)) break;
    continued = !opener.quoted && isContinued(line);
  }
  return near ?? { count: inRecipe, fault: { cause: 'missing' } };
}

/** Reads the body that starts at the cursor. */
export function readHeredoc(lines: Lines, opener: Opener, prefix: string): Heredoc {
  const index = lines.lastLines;
  const lastLine = index ? (index.get(looseSpelling(readable(opener.delimiter))) ?? 0) : Infinity;
  const { count, fault } = findEnd(lines.fork(), opener, prefix, lastLine);
  if (fault && !index) lines.lastLines = indexLines(lines.fork());
  const { offset, line } = lines;
  return {
    type: 'heredoc',
    delimiter: readable(opener.delimiter),
    lines: Array.from({ length: count }, () => lines.physical()),
    ...(fault && { fault }),
    ...(count > 0 && { position: lines.since(offset, line) }),
  };
}
