// Make references: `$X`, `$(NAME)`, `${NAME:a=b}` and function calls.

/** Each GNU function, with the most arguments it takes (0: any number). Further commas are text. */
const arity = new Map(
  Object.entries({
    0: 'and call or',
    1: 'abspath basename dir error eval firstword flavor guile info lastword notdir origin realpath shell sort strip suffix value warning wildcard words',
    2: 'addprefix addsuffix file filter filter-out findstring join word',
    3: 'foreach if let patsubst subst wordlist',
    5: 'intcmp',
  }).flatMap(([count, names]) => names.split(' ').map((name) => [name, Number(count)] as const)),
);

export interface Span {
  start: number;
  end: number;
}

export interface Call {
  name: string;
  args: string[];
  /** `(` or `{`. */
  bracket: string;
}

export const closerOf = (bracket: string): string => (bracket === '{' ? '}' : ')');

/** The end of the reference whose `$` is at `start`, or -1. Like make, it counts one kind of bracket. */
export function referenceEnd(text: string, start: number): number {
  const open = text.charCodeAt(start + 1);
  if (open !== 40 && open !== 123) return Math.min(start + 2, text.length);
  const close = open === 40 ? 41 : 125;
  for (let index = start + 2, depth = 1; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === open) depth++;
    else if (code === close && --depth === 0) return index + 1;
  }
  return -1;
}

/** The outermost references in make text, up to the first one that is never closed. */
export function referenceSpans(text: string): Span[] {
  const spans: Span[] = [];
  for (let start = text.indexOf('$'); start >= 0 && start + 1 < text.length;) {
    const end = referenceEnd(text, start);
    if (end < 0) break;
    if (text[start + 1] !== '$') spans.push({ start, end });
    start = text.indexOf('$', end);
  }
  return spans;
}

export const referencesIn = (text: string): string[] =>
  referenceSpans(text).map(({ start, end }) => text.slice(start, end));

export const isReference = (text: string): boolean =>
  text.length > 1 && text[0] === '$' && text[1] !== '$' && referenceEnd(text, 0) === text.length;

/** The first of `characters` that is outside every reference and not escaped by a backslash, or -1. */
export function findBare(text: string, characters: string, from = 0): number {
  let closed = true;
  for (let index = from; index < text.length; index++) {
    const character = text.charAt(index);
    if (character === '\\') {
      if (text[index + 1] !== '$') index++;
    } else if (character === '$' && closed) {
      const end = referenceEnd(text, index);
      if (end < 0) closed = false;
      else index = end - 1;
    } else if (characters.includes(character)) return index;
  }
  return -1;
}

/** The words of make text; a reference is never split. */
export function splitWords(text: string): string[] {
  const flat = text.includes('\\\n') ? text.replaceAll('\\\n', ' ') : text;
  const words: string[] = [];
  for (let start = 0; start < flat.length;) {
    const found = findBare(flat, ' \t\n', start);
    const end = found < 0 ? flat.length : found;
    if (end > start) words.push(flat.slice(start, end));
    start = end + 1;
  }
  return words;
}

export function parseCall(reference: string): Call | undefined {
  const match = /^\$[({]([a-z-]+)[ \t\n]+/.exec(reference);
  if (!match) return undefined;
  const { 0: head, 1: name = '' } = match;
  const bracket = reference.charAt(1);
  const most = arity.get(name);
  if (most === undefined) return undefined;
  const args: string[] = [];
  let start = head.length;
  for (let index = start, depth = 0; index < reference.length - 1 && args.length + 1 !== most; index++) {
    const character = reference[index];
    if (character === bracket) depth++;
    else if (character === closerOf(bracket)) depth--;
    else if (character === ',' && depth === 0) {
      args.push(reference.slice(start, index));
      start = index + 1;
    }
  }
  args.push(reference.slice(start, -1));
  return { name, args, bracket };
}

export const printCall = ({ name, args, bracket }: Call): string =>
  `$${bracket}${name} ${args.join(',')}${closerOf(bracket)}`;

/** The variable that a reference reads, and the `a=b` of a substitution reference. */
export function parseVariable(reference: string): { name: string; substitution?: string } | undefined {
  if (reference.length === 2) return { name: reference.charAt(1) };
  if (parseCall(reference)) return undefined;
  const inner = reference.slice(2, -1);
  const colon = findBare(inner, ':');
  if (colon < 0 || !inner.includes('=', colon)) return { name: inner };
  return { name: inner.slice(0, colon), substitution: inner.slice(colon + 1) };
}

/** The name in a reference that is nothing but a variable. */
export function plainName(reference: string): string | undefined {
  const variable = parseVariable(reference);
  return variable?.substitution === undefined ? variable?.name : undefined;
}

export const isAutomatic = (name: string): boolean => /^[@<*^+?%|][DF]?$/.test(name);

export interface Mention {
  /** The function or variable. For a computed name, the literal part before the first inner reference. */
  name: string;
  kind: 'function' | 'variable' | 'computed';
  start: number;
}

/** Every function and variable that make text names, at any depth, in one pass. `$$(…)` is the shell's. */
export function mentionsIn(text: string): Mention[] {
  const mentions: Mention[] = [];
  if (!text.includes('$')) return mentions;
  const pattern = /\$(?:[({]([^ \t\n\\:$(){}]*)(?=(.?))|([^]))/gs;
  for (let match; (match = pattern.exec(text));) {
    const { 1: name = '', 2: next = '', 3: single } = match;
    const start = match.index;
    if (single !== undefined) {
      if (single !== '$') mentions.push({ name: single, kind: 'variable', start });
    } else if (next === '$') mentions.push({ name, kind: 'computed', start });
    else if (!/[ \t\n\\]/.test(next) || !arity.has(name)) mentions.push({ name, kind: 'variable', start });
    else {
      mentions.push({ name, kind: 'function', start });
      if (name !== 'call' && name !== 'value') continue;
      const callee = /[ \t\n\\]*([^ \t\n,$(){}]*)(.?)/y;
      callee.lastIndex = start + match[0].length;
      const [, called = '', after] = callee.exec(text) ?? [];
      mentions.push({ name: called, kind: after === '$' ? 'computed' : 'variable', start });
    }
  }
  return mentions;
}

/** Passes a reference to a helper. make splits arguments by one kind of bracket, so use the reference's. */
export function callOn(helper: string, reference: string): string {
  const bracket = reference[1] === '{' ? '{' : '(';
  return `$${bracket}call ${helper},${reference}${closerOf(bracket)}`;
}
