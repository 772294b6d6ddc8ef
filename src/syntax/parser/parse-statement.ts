import { skipSpace, skipSpaceBack } from './lines.js';
import { parseRule } from './parse-rule.js';
import { parseAssignment, parseDefineHead, readModifiers } from './parse-variable.js';
import { findBare } from '../references.js';
import {
  pragmaNames,
  type Conditional,
  type Directive,
  type Include,
  type Pragma,
  type PragmaName,
  type Statement,
} from '../tree.js';

// A no-break space counts as a blank here: missing a pragma because of one would be silent.
const blank = '[ \\t\\u00a0\\udca0]';
const pragmaPattern = new RegExp(`^${blank}*#@(${pragmaNames.join('|')})(?=${blank}|$)`, 'i');
const assumption = new RegExp(`^${blank}+plain-values${blank}*(#|$)`, 'i');

const keywordPattern =
  /(?:(ifn?eq|ifn?def|else|endif)|([-s]?include)|export|unexport|undefine|vpath|-?load)(?=[ \t#]|\\\n|$)/y;

export function parsePragma(text: string): Pragma | undefined {
  const [head, name] = (text.includes('#@') ? pragmaPattern.exec(text) : null) ?? [];
  if (head === undefined || name === undefined) return undefined;
  // With any other words it is a comment, as in `#@assume the tools are installed`.
  if (/^assume$/i.test(name) && !assumption.test(text.slice(head.length))) return undefined;
  return {
    type: 'pragma',
    name: name.toLowerCase() as PragmaName,
    value: text.slice(head.length),
    raws: { head },
    position: undefined,
  };
}

export const hasPragmaLine = (text: string): boolean =>
  text.includes('#@') && text.split('\n').some(parsePragma);

function parseKeywordLine(text: string, start: number): Conditional | Include | Directive | undefined {
  keywordPattern.lastIndex = start;
  const match = keywordPattern.exec(text);
  if (!match) return undefined;
  const keywordEnd = start + match[0].length;
  const valueStart = skipSpace(text, keywordEnd);
  const hash = findBare(text, '#', valueStart);
  const valueEnd = skipSpaceBack(text, hash < 0 ? text.length : hash, valueStart);
  return {
    type: match[1] ? 'conditional' : match[2] ? 'include' : 'directive',
    keyword: match[0],
    value: text.slice(valueStart, valueEnd),
    raws: {
      indent: text.slice(0, start),
      gap: text.slice(keywordEnd, valueStart),
      comment: text.slice(valueEnd),
    },
  } as Conditional | Include | Directive;
}

/** `override undefine X`: the modifiers are kept with the indentation. */
function parseUndefine(text: string, start: number): Statement | undefined {
  if (!text.includes('undefine')) return undefined;
  const node = parseKeywordLine(text, readModifiers(text, start).end);
  return node?.keyword === 'undefine' ? node : undefined;
}

/** Classifies one logical line that is not a recipe line, trying the forms in make's own order. */
export function parseStatement(text: string, prefix: string): Statement {
  const start = skipSpace(text, 0);
  if (start === text.length) return { type: 'blank', value: text, position: undefined };
  const pragma = parsePragma(text);
  if (pragma) return pragma;
  if (text[start] === '#') return { type: 'comment', value: text, position: undefined };
  return (
    (text.includes('=') ? parseAssignment(text, start) : undefined) ??
    (text.includes('define') ? (parseDefineHead(text, start) ?? parseUndefine(text, start)) : undefined) ??
    parseKeywordLine(text, start) ??
    // make never reads a rule from a line that starts with the recipe prefix.
    (text.startsWith(prefix) ? undefined : parseRule(text, start, prefix)) ?? { type: 'text', value: text }
  );
}
