import { maxNesting } from '../limits.js';
import { closerOf, findBare, referenceEnd, type Span } from '../references.js';

// Make text as a tree. Every `start` and `end` is an offset into the text that was given to `expressionOf`, and every
// `source` is the text between them.

interface Spelt extends Span {
  source: string;
}

/** Text between references. */
export interface Literal extends Spelt {
  type: 'literal';
  /** With `$` for each `$$`. */
  value: string;
}

interface Named extends Spelt {
  /** As written, so it may hold references. */
  name: string;
  /** `(` or `{`; `(` for `$X` too. */
  bracket: string;
}

/** `$X`, `$(NAME)` or `${NAME}`. */
export interface Variable extends Named {
  type: 'variable';
  /** The name, if it holds references. */
  computed: Expression | undefined;
}

/** `$(NAME:FROM=TO)`. */
export interface Substitution extends Named {
  type: 'substitution';
  computed: Expression | undefined;
  from: Expression;
  to: Expression;
}

/** A call of one of make's functions. `$(call f,…)` is a call of `call`. */
export interface Call extends Named {
  type: 'call';
  /** At least one. White space is kept, apart from that before the first. */
  args: [Expression, ...Expression[]];
}

export type Reference = Variable | Substitution | Call;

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

/** Each reference that is never closed is read to the end of the text, so few of them may nest. */
const unclosedDepth = maxNesting / 10;

/** Some make text: a whole value or line, an argument, or a computed name. Each level is parsed on first use. */
export class Expression implements Spelt {
  private parsed: { references: Reference[]; unclosed: Reference | undefined } | undefined;
  private split: (Literal | Reference)[] | undefined;

  constructor(
    readonly source: string,
    readonly start = 0,
    /** How many references lie around it. Beyond `maxNesting` all is text, so no walk can overflow the stack. */
    private readonly depth = 0,
  ) {}

  get end(): number {
    return this.start + this.source.length;
  }

  /** The outermost references, up to the first that is never closed. */
  get references(): readonly Reference[] {
    return (this.parsed ??= this.parse()).references;
  }

  /** That one, read as if it closed at the end. Under .ONESHELL a later recipe line may close it. */
  get unclosed(): Reference | undefined {
    return (this.parsed ??= this.parse()).unclosed;
  }

  /** Those references, and the text around them. */
  get parts(): readonly (Literal | Reference)[] {
    return (this.split ??= this.splitIntoParts());
  }

  private splitIntoParts(): (Literal | Reference)[] {
    const parts: (Literal | Reference)[] = [];
    let start = this.start;
    const textUpTo = (end: number): void => {
      const source = this.source.slice(start - this.start, end - this.start);
      if (source) parts.push({ type: 'literal', source, value: source.replaceAll('$$', '$'), start, end });
    };
    for (const reference of this.references) {
      textUpTo(reference.start);
      parts.push(reference);
      start = reference.end;
    }
    textUpTo(this.end);
    return parts;
  }

  private parse(): NonNullable<Expression['parsed']> {
    const { source, depth } = this;
    const references: Reference[] = [];
    if (depth > maxNesting) return { references, unclosed: undefined };
    for (let at = source.indexOf('$'); at >= 0 && at + 1 < source.length;) {
      const end = referenceEnd(source, at);
      if (end < 0) {
        const rest = source.slice(at);
        const whole = parseReference(rest + closerOf(rest.charAt(1)), this.start + at, depth + unclosedDepth);
        return { references, unclosed: { ...whole, source: rest, end: this.end } };
      }
      if (source[at + 1] !== '$')
        references.push(parseReference(source.slice(at, end), this.start + at, depth + 1));
      at = source.indexOf('$', end);
    }
    return { references, unclosed: undefined };
  }
}

/** Like make, this counts only the call's own kind of bracket. */
function parseArguments(
  source: string,
  from: number,
  most: number,
  between: (from: number, to: number) => Expression,
): Call['args'] {
  const [open, close] = [source.charAt(1), closerOf(source.charAt(1))];
  const args: Expression[] = [];
  for (let index = from, depth = 0; index < source.length - 1 && args.length + 1 !== most; index++) {
    const character = source[index];
    if (character === open) depth++;
    else if (character === close) depth--;
    else if (character === ',' && depth === 0) {
      args.push(between(from, index));
      from = index + 1;
    }
  }
  args.push(between(from, -1));
  return args as Call['args'];
}

const callHead = /^..([a-z-]+)(?:[ \t]|\\?\n)+/;

function parseReference(source: string, start: number, depth: number): Reference {
  const between = (from: number, to: number): Expression =>
    new Expression(source.slice(from, to), start + from, depth);
  const end = start + source.length;
  const bracket = source[1] === '{' ? '{' : '(';
  const head = callHead.exec(source);
  const most = head ? arity.get(head[1] ?? '') : undefined;
  if (head && most !== undefined) {
    const args = parseArguments(source, head[0].length, most, between);
    return { type: 'call', source, start, end, name: head[1] ?? '', bracket, args };
  }
  const inner = source.length === 2 ? source.charAt(1) : source.slice(2, -1);
  const colon = inner.includes('=') ? findBare(inner, ':') : -1;
  const bare = colon < 0 ? -1 : findBare(inner, '=', colon);
  const equals = bare < 0 && colon >= 0 ? inner.indexOf('=', colon) : bare;
  const name = equals < 0 ? inner : inner.slice(0, colon);
  const computed = name.includes('$') ? between(2, name.length + 2) : undefined;
  if (equals < 0) return { type: 'variable', source, start, end, name, bracket, computed };
  const from = between(colon + 3, equals + 2);
  const to = between(equals + 3, -1);
  return { type: 'substitution', source, start, end, name, bracket, computed, from, to };
}

/** A tree depends on its text alone, so it is kept under that text. The bound is for an editor, which runs for days. */
const kept = new Map<string, Expression>();
let keptLength = 0;
const maxKeptLength = 2 ** 23;

/** Text, or a part of a tree. */
export type MakeText = string | Expression;

/** The tree of some make text. It is shared, so do not change it. */
export function expressionOf(text: MakeText): Expression {
  if (typeof text !== 'string') return text;
  if (!text.includes('$')) return new Expression(text);
  let expression = kept.get(text);
  if (!expression) {
    if ((keptLength += text.length) > maxKeptLength) {
      kept.clear();
      keptLength = text.length;
    }
    kept.set(text, (expression = new Expression(text)));
  }
  return expression;
}
