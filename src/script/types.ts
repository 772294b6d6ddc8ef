import type { Node } from 'unist';
import type { Span } from '../syntax/references.js';
import type { Failure } from '../syntax/shell/visit.js';
import type { Quote, ShellSyntax, SimpleCommand } from '../syntax/shell/types.js';
import type { Marked } from '../syntax/marked.js';
import type { Parts } from './lists/through.js';
import type { Comment, Conditional, Pragma } from '../syntax/tree.js';

declare module '../syntax/tree.js' {
  interface RecipeLineMap {
    script: Script;
  }
}

/**
 * What a run of recipe lines means, before a strategy has spelled it for make. The transforms never
 * change `value`; they add edits and lists, so one scan and one set of offsets serve them all.
 */
export interface Script extends Node {
  type: 'script';
  /**
   * A `line` is one recipe line, with its here-documents. A `script` is several in one shell. A `oneshell`
   * recipe is kept as written, because GNU's rules for it apply to the expanded text.
   */
  kind: 'line' | 'script' | 'oneshell';
  value: Marked;
  /** Missing if the text is in another language. */
  syntax?: ShellSyntax;
  edits: Edit[];
  /**
   * make's `@`, `-` and `+`: those written out, and make text that may give more. If that text must be expanded
   * only once, `again` gives the same later in the line.
   */
  flags: { literal: string; computed: string; again?: string };
  /** The lines that run make: `always`, as with `+`; or with the `jobserver`, but not under `make -n`. */
  recursion?: 'always' | 'jobserver';
  /** Stops at the first failure. */
  errexit: boolean;
  /** The command that takes the script as its last argument, and its loader if it is well known. */
  interpreter?: { command: Marked; loader?: string | undefined };
  /** SHELL may be another language, so make must be told to use /bin/sh for this recipe. */
  needsSh?: boolean;
  /** It stands for a recipe under .ONESHELL, which the declared make lacks. */
  lowersOneShell?: boolean;
  openings: Opening[];
  /** Parts whose failure a `-` ignores. */
  ignored: Span[];
  lists: ListUse[];
  /** The pragmas whose text this is. `references`: the text's size cannot be known. */
  requests: Request[];
  /** The size of the text variables that it uses. */
  borrowedBytes: number;
  /** Branch n starts at the nth of these that is not an `endif`. */
  conditionals: Conditional[];
  comments: Comment[];
  origins: Origin[];
  prefix: string;
}

/** A line that is the script's first if its branch is taken. */
export interface Opening {
  branch: number;
  flags: string;
}

export interface Edit extends Span {
  text: Marked;
}

export interface Request {
  pragma: Pragma;
  strategy?: Strategy | undefined;
  references?: boolean;
}

export type Strategy = 'echo' | 'file' | 'foreach';

/** Where a piece of `value` came from. */
export interface Origin {
  offset: number;
  line: number;
  column: number;
  pragmas?: Pragma[] | undefined;
}

type ListBase = Span & Request;

export interface Batches extends ListBase {
  use: 'batches';
  size: number;
  parts: Parts;
  quote: Quote;
  command: SimpleCommand;
  failure: Failure;
}

export interface ListFile extends ListBase {
  use: 'file';
  /** Make text that gives the words. */
  words: string;
  quote: Quote;
}

export type ListUse = Batches | ListFile | (ListBase & { use: 'loop' });
