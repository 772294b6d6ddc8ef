import type { Node } from 'unist';

// A node prints as the concatenation of its fields. `raws` holds the spelling between them, and may be
// left out of a node that is built by hand.

export interface Root extends Node {
  type: 'root';
  children: Statement[];
  raws?: { finalNewline: boolean };
}

/** A line of white space. */
export interface Blank extends Node {
  type: 'blank';
  value: string;
}

/** A comment line, with its indentation and its `#`. */
export interface Comment extends Node {
  type: 'comment';
  value: string;
}

/** A line that cannot be classified before make evaluates it: `$(eval …)`, `@SET_MAKE@`, `.if`. */
export interface Text extends Node {
  type: 'text';
  value: string;
}

export const pragmaNames = ['make-version', 'assume', 'heredoc', 'multiline', 'chunk', 'allow'] as const;
export type PragmaName = (typeof pragmaNames)[number];

export interface Pragma extends Node {
  type: 'pragma';
  name: PragmaName;
  /** The rest of the line, white space included. */
  value: string;
  raws?: { head: string };
}

export interface Governed extends Node {
  /** The `#@heredoc`, `#@multiline` and `#@chunk` lines that stand above this node. */
  pragmas?: Pragma[];
}

export type Operator = '=' | ':=' | '::=' | ':::=' | '+=' | '?=' | '!=';
export type Modifier = 'export' | 'unexport' | 'override' | 'private';

export interface Assignment extends Governed {
  type: 'assignment';
  /** Set on a target-specific assignment. */
  targets?: string;
  modifiers: Modifier[];
  name: string;
  operator: Operator;
  value: string;
  raws?: { indent: string; colon: string; modifiers: string; left: string; right: string; comment: string };
}

export interface Define extends Governed {
  type: 'define';
  modifiers: Modifier[];
  name: string;
  operator?: Operator;
  /** The body; every line of it ends in a newline. */
  value: string;
  raws?: { indent: string; modifiers: string; keyword: string; left: string; trailer: string; end: string };
}

interface KeywordLine<Keyword> extends Node {
  keyword: Keyword;
  value: string;
  raws?: { indent: string; gap: string; comment: string };
}

/**
 * One line of a conditional. Conditionals are not nested in the tree, because they need not nest with
 * rules: one branch may open a rule whose recipe follows the `endif`.
 */
export interface Conditional extends KeywordLine<'ifeq' | 'ifneq' | 'ifdef' | 'ifndef' | 'else' | 'endif'> {
  type: 'conditional';
}

export interface Include extends KeywordLine<'include' | '-include' | 'sinclude'> {
  type: 'include';
}

export interface Directive extends KeywordLine<
  'export' | 'unexport' | 'undefine' | 'vpath' | 'load' | '-load'
> {
  type: 'directive';
}

export interface Rule extends Governed {
  type: 'rule';
  targets: string;
  separator: ':' | '::' | '&:' | '&::';
  /** The target pattern of a static pattern rule. */
  pattern?: string;
  prerequisites: string;
  children: RecipeLine[];
  raws?: { indent: string; left: string; right: string; patternColon: string; trailer: string };
}

/** One logical recipe line. */
export interface Command extends Governed {
  type: 'command';
  /** The recipe prefix in force: a tab, unless `.RECIPEPREFIX` says otherwise. */
  prefix: string;
  /** The text after the prefix, with its continuation lines as written. */
  value: string;
  /** Stands on the rule's own line, after a `;`. */
  inline?: boolean;
}

/** The body of a here-document under a pragma. It follows the command or assignment that opens it. */
export interface Heredoc extends Node {
  type: 'heredoc';
  delimiter: string;
  /** The lines as written; the last one is the delimiter, unless there is a fault. */
  lines: string[];
  fault?: { cause: 'missing' } | { cause: 'trailing-space' | 'indented' | 'continued'; line: number };
}

/** What a recipe holds. A plugin adds a node type of its own by declaration merging. */
export interface RecipeLineMap {
  command: Command;
  heredoc: Heredoc;
  conditional: Conditional;
  comment: Comment;
  blank: Blank;
  pragma: Pragma;
}

export type RecipeLine = RecipeLineMap[keyof RecipeLineMap];

export type Statement =
  Rule | Assignment | Define | Conditional | Include | Directive | Heredoc | Pragma | Comment | Blank | Text;

export type Line = Statement | RecipeLine;
