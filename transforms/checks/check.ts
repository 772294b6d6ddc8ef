import type { Position } from 'unist';
import type { Fix, Site } from '../../src/report/report.js';
import type { Level } from '../../src/report/messages/entry.js';
import type { Context } from '../../src/script/context.js';
import type { ShellText } from '../../src/script/inspect/shell-text.js';
import type { Script } from '../../src/script/types.js';
import type { Reference } from '../../src/syntax/expressions/tree.js';
import type { Span } from '../../src/syntax/references.js';
import type { Invocation } from '../../src/syntax/shell/programs.js';
import type { ShellCommand, Word } from '../../src/syntax/shell/types.js';
import type { Place } from '../../src/syntax/shell/visit.js';
import type { Line, Root, Rule } from '../../src/syntax/tree.js';

/** A Makefile that draws the message, and its fix. A line such as `# rules.mk.in` starts another file. */
export interface Example {
  wrong: string;
  right: string;
  /** Both are plain Makefiles, for `--lint`. */
  lint?: boolean;
  /** What make prints for `right`, which a test compares. */
  prints?: string;
}

export interface FileContext extends Context {
  /** The file is a Makefile that make reads as it is, and no source. */
  isPlain: boolean;
  /** Mistakes in any recipe are wanted: under `--lint` and in an editor, but not when a Makefile is written. */
  checksRecipes: boolean;
  /** `at` is a node, or a part of the text that is being visited: a reference, a command or a word. */
  report: (at: Site | Span, message: string, hint: string, fixes?: Fix[]) => void;
}

interface TextContext extends FileContext {
  /** Inside a make conditional. */
  conditional: boolean;
  /** Where a part of the text that is being visited stands in the file. */
  positionOf: (part: Span) => Position | undefined;
}

export interface LineContext extends TextContext {
  node: Line;
  /** The rule in whose recipe the line stands. */
  rule: Rule | undefined;
  /** The part of the line that make expands, from the line's start. */
  text: string;
  /** A pragma's `raw` keeps make from expanding it. */
  isRaw: boolean;
}

/** A recipe under a pragma, any other recipe, or a `$(shell …)` or `!=`. */
export type ScriptOrigin = 'pragma' | 'recipe' | 'function';

export interface ScriptContext extends TextContext {
  script: Script;
  origin: ScriptOrigin;
  /** For a `function` or a canned recipe, it only stands in for one. */
  rule: Rule;
  /** For a `function`, the line that holds it. */
  holder?: Line;
  /** The scripts of the whole recipe, this one among them. Each has a shell of its own. */
  recipe: Script[];
  isLast: boolean;
  /** The commands of one of those, each before the ones inside it. None for another language. */
  commandsOf: (script: Script) => RunCommand[];
  /** Undefined for zsh, and for a shell that the project does not show. */
  shell: Pick<ShellText, 'dialect' | 'errexit'> | undefined;
}

/** A shell command where it stands, with the program that it runs. */
export interface RunCommand extends Span, Place {
  syntax: ShellCommand;
  /** Through `env`, `sudo`, `find -exec` and the like, and through the project's variables, which may give several. */
  invocations: Invocation[];
  /** The name that the first of those has, if the text shows it and no variable may give another; or else empty. */
  program: string;
  args: Word[];
  /** Its script holds nothing else. */
  isAlone: boolean;
}

/** Each line of one type, as it was written. */
type LineVisitors = {
  [Type in 'assignment' | 'define' | 'heredoc' | 'include' | 'pragma' | 'rule']?: (
    node: Extract<Line, { type: Type }>,
    context: LineContext,
  ) => void;
};

/** A context holds only while its visitor runs. */
export interface Visitors extends LineVisitors {
  /** Each line that has no visitor of its own type. */
  statement?: (node: Line, context: LineContext) => void;
  /** Each reference that make expands, at any depth. */
  expression?: (reference: Reference, context: LineContext) => void;
  /**
   * Each text that one shell gets: a recipe line, a recipe under a pragma or `.ONESHELL`, or a `$(shell …)`. A canned
   * recipe with no pragma is read only if some check has a `command` visitor.
   */
  script?: (script: Script, context: ScriptContext) => void;
  /** Each command of those that are shell, also inside loops and substitutions. */
  command?: (command: RunCommand, context: ScriptContext) => void;
  /** After the last statement. */
  file?: (tree: Root, context: FileContext) => void;
  /** Saves time: `expression`, `script` and `command` then see only the lines that hold one of these. */
  mentions?: string[];
  /** `script` and `command` then see only these kinds of script. */
  origins?: ScriptOrigin[];
}

export interface Check<Id extends string = string> extends Visitors {
  id: Id;
  /** `warning`, unless it is given. */
  level?: Level;
  /** It is not reported inside a test of `MAKE_VERSION`. */
  isAboutVersions?: boolean;
  /** It is not reported inside a test of the system, such as one of `uname`, nor for a script that runs elsewhere. */
  isAboutSystems?: boolean;
  /** For the manual, in Markdown. */
  about?: string;
  examples?: Example[];
  /** Asked for each file, and for each canned recipe and template, which are walked as files of their own. */
  applies?: (context: FileContext) => boolean;
  /** In place of the visitors above, for a check that remembers what it has seen. */
  create?: (context: FileContext) => Visitors | undefined;
}

export const defineCheck = <const Id extends string>(check: Check<Id>): Check<Id> => check;

/** A check for mistakes in any recipe. Writing a Makefile does not run it. */
export const defineRecipeCheck = <const Id extends string>(check: Check<Id>): Check<Id> => ({
  ...check,
  isAboutSystems: true,
  applies: (context) => context.checksRecipes && (check.applies?.(context) ?? true),
});
