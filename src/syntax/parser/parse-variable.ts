import { skipSpace, skipSpaceBack } from './lines.js';
import { findBare, referenceEnd } from '../references.js';
import type { Assignment, Define, Modifier, Operator } from '../tree.js';

const operatorPattern = /(?::{1,3}|[+?!])?=/y;
const modifierPattern = /(export|unexport|override|private)(?=[ \t]|\\\n)/y;

function matchAt(pattern: RegExp, text: string, index: number): string | undefined {
  pattern.lastIndex = index;
  return pattern.exec(text)?.[0];
}

interface Head {
  nameEnd: number;
  operatorStart: number;
  operator: Operator;
}

/** Reads `NAME operator`. As in make, a name is one word. */
function readHead(text: string, start: number): Head | undefined {
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index);
    // Letters, digits, `_`, `.` and `/` are most of every name.
    if (code > 92 || (code > 63 && code < 92) || (code > 44 && code < 58)) continue;
    const operatorStart = skipSpace(text, index);
    const operator = matchAt(operatorPattern, text, operatorStart) as Operator | undefined;
    if (operator) return index > start ? { nameEnd: index, operatorStart, operator } : undefined;
    if (operatorStart > index || ':#;'.includes(text.charAt(index))) return undefined;
    if (code === 36) {
      const end = referenceEnd(text, index);
      if (end < 0) return undefined;
      index = end - 1;
    }
  }
  return undefined;
}

/** Steps over `export`, `override` and the like. A modifier that an operator follows is a name. */
export function readModifiers(text: string, start: number): { modifiers: Modifier[]; end: number } {
  const modifiers: Modifier[] = [];
  let end = start;
  for (let word; (word = matchAt(modifierPattern, text, end));) {
    const next = skipSpace(text, end + word.length);
    if (matchAt(operatorPattern, text, next)) break;
    modifiers.push(word as Modifier);
    end = next;
  }
  return { modifiers, end };
}

/** The assignment that starts at `start`; what stands before it is taken for indentation. */
export function parseAssignment(text: string, start: number): Assignment | undefined {
  const { modifiers, end: nameStart } = readModifiers(text, start);
  const head = readHead(text, nameStart);
  if (!head) return undefined;
  const operatorEnd = head.operatorStart + head.operator.length;
  const valueStart = skipSpace(text, operatorEnd);
  const hash = text.includes('#', valueStart) ? findBare(text, '#', valueStart) : -1;
  const valueEnd = hash < 0 ? text.length : hash;
  return {
    type: 'assignment',
    modifiers,
    name: text.slice(nameStart, head.nameEnd),
    operator: head.operator,
    value: text.slice(valueStart, valueEnd),
    raws: {
      indent: text.slice(0, start),
      colon: '',
      modifiers: text.slice(start, nameStart),
      left: text.slice(head.nameEnd, head.operatorStart),
      right: text.slice(operatorEnd, valueStart),
      comment: text.slice(valueEnd),
    },
    position: undefined,
  };
}

/** The first line of a `define`; the caller adds the body and the `endef`. */
export function parseDefineHead(text: string, start: number): Define | undefined {
  const { modifiers, end: keywordStart } = readModifiers(text, start);
  if (!text.startsWith('define', keywordStart)) return undefined;
  const nameStart = skipSpace(text, keywordStart + 'define'.length);
  if (nameStart === keywordStart + 'define'.length) return undefined;
  const head = readHead(text, nameStart);
  const hash = findBare(text, '#', nameStart);
  const nameEnd = head?.nameEnd ?? skipSpaceBack(text, hash < 0 ? text.length : hash, nameStart);
  return {
    type: 'define',
    modifiers,
    name: text.slice(nameStart, nameEnd),
    ...(head && { operator: head.operator }),
    value: '',
    raws: {
      indent: text.slice(0, start),
      modifiers: text.slice(start, keywordStart),
      keyword: text.slice(keywordStart, nameStart),
      left: head ? text.slice(nameEnd, head.operatorStart) : '',
      trailer: text.slice(head ? head.operatorStart + head.operator.length : nameEnd),
      end: 'endef',
    },
  };
}
