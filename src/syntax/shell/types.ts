import type { Span } from '../references.js';

// The shell syntax of a template. Every span is a pair of offsets into the text that was scanned.

export type Quote = 'none' | 'single' | 'double';

/** A make reference, with its two marks, and the quoting that it stands in. */
export interface ReferenceUse extends Span {
  source: string;
  quote: Quote;
  /** Inside `${…}`, `$((…))`, `$'…'` or an array, where a word is not an argument. */
  nested: boolean;
}

export interface Word extends Span {
  references: ReferenceUse[];
  /** The commands of `$(…)`, backticks and `<(…)`. */
  substitutions: List[];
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
  /** The words of `for … in`, `case` and `[[ … ]]`. */
  words: Word[];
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
  /** A token closes nothing, so the text has syntax that the scanner does not know or cannot see. */
  stray?: true;
  /** What is still open at the end; a quote or substitution is named before an unfinished command. */
  open?: { kind: 'quote' | 'substitution' | 'command' | 'too-deep'; at: number };
}
