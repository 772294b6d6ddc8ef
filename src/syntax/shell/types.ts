import type { Marked } from '../marked.js';
import type { Span } from '../references.js';

// The shell syntax of marked text. Every span is a pair of offsets into the text that was scanned.

export type Quote = 'none' | 'single' | 'double';

interface PartBase extends Span {
  /** The quoting that it stands in. A character after a backslash counts as `single`. */
  quote: Quote;
  /** As it is written; for a literal, without its quotes and escapes. */
  text: string;
}

export interface LiteralPart extends PartBase {
  type: 'literal';
}

/** A make reference, with its two marks. */
export interface ReferenceUse extends PartBase {
  type: 'reference';
  source: string;
  /** Inside `${…}`, `$((…))`, `$'…'` or an array, where a word is not an argument. */
  nested: boolean;
}

/** A variable of the shell's: `$name`, `${name}` or `${name:-text}`. */
export interface Parameter extends PartBase {
  type: 'parameter';
  name: string;
  /** It is the value as it is, with no operator. */
  isPlain: boolean;
}

/** `$(…)`, `<(…)` or backticks. */
export interface CommandSubstitution extends PartBase {
  type: 'substitution';
  list: List;
}

/** `$((…))`, the `(…)` of `a=(…)` or `@(…)`, `$'…'`, or a mark of mkpp's own. */
export interface OtherPart extends PartBase {
  type: 'arithmetic' | 'array' | 'extended-glob' | 'escaped-string' | 'mark';
}

export type Part = LiteralPart | ReferenceUse | Parameter | CommandSubstitution | OtherPart;

export interface Word extends Span {
  /** As it is written. */
  text: Marked;
  /** What is left when its quotes are removed, if every part is literal. The shell may still expand `*` or `~`. */
  value: string | undefined;
  parts: Part[];
  /** These two also hold what stands inside another part, as in `${name:-$(VALUE)}`. */
  references: ReferenceUse[];
  substitutions: CommandSubstitution[];
}

export interface Opener {
  /** With its quotes removed. */
  delimiter: string;
  quoted: boolean;
  stripTabs: boolean;
}

export interface HereDocument extends Opener {
  /** From `<<` to the end of the delimiter word. */
  operator: Span;
  /** The lines of text, each with its newline. Missing until the opening line has ended. */
  body?: Span;
  /** The end of the closing line, before its newline. */
  end?: number;
  inBackticks: boolean;
}

export interface Redirect extends Span {
  /** `>`, `>>`, `<<-`, `&>` and the like, without the number before it. */
  operator: string;
  /** That number. */
  stream: number | undefined;
  target: Word;
  heredoc?: HereDocument;
}

export interface SimpleCommand extends Span {
  kind: 'simple';
  assignments: Word[];
  words: Word[];
  redirects: Redirect[];
  /** The operator that ends each pass of a `$(foreach …)` which is the whole command. */
  repeats?: string;
  /** A reference before such a `$(foreach …)`, as `$(Q)` is. It lies outside the command's span. */
  lead?: Word;
}

export interface CompoundCommand extends Span {
  kind: 'if' | 'loop' | 'for' | 'case' | 'group' | 'function' | 'test';
  /** What opens it: `while`, `{`, `(`, `[[`, `((`, `function` and the like; `()` for `name() …`. */
  keyword: string;
  /** The variable of a `for` loop. */
  variable?: string | undefined;
  /** The words of `for … in`, `case` and `[[ … ]]`. */
  words: Word[];
  /** Where the head of a `for` loop ends, which takes a `;` or a newline as a command does. */
  headEnd?: number;
  conditions: List[];
  bodies: List[];
  redirects: Redirect[];
}

export type ShellCommand = SimpleCommand | CompoundCommand;

export interface Pipeline extends Span {
  /** The operator before it. */
  after?: '&&' | '||';
  negated: boolean;
  commands: ShellCommand[];
}

/** Pipelines joined by `&&` and `||`. */
export interface Item extends Span {
  pipelines: Pipeline[];
  background: boolean;
}

export type List = Item[];

export interface ShellSyntax {
  list: List;
  heredocs: HereDocument[];
  comments: Span[];
  /** Where a command starts a line: the span of its `@`, `-` and `+`, which may be empty. */
  prefixes: Span[];
  /** The grammar that the text needs. With `unknown` the tree is a guess: the syntax is wrong, foreign or hidden. */
  grammar: 'posix' | 'bash' | 'unknown';
  /** What is still open at the end; a quote or substitution is named before an unfinished command. */
  open?: { kind: 'quote' | 'substitution' | 'command' | 'too-deep'; at: number };
  /** Where a block starts that meets the end of another before its own. */
  cutShort?: number;
}
