// What `compile` and `compileProject` take and give.
import type { VFileMessage } from 'vfile-message';
import type { ChecksOptions } from '../transforms/checks/plugins.js';
import type { LintOptions } from '../transforms/input/lint.js';
import type { HeaderOptions } from '../transforms/output/header.js';
import type { VerdictOptions } from '../transforms/output/verdict.js';
import type { MakeVersionOptions } from '../transforms/pragmas/make-version.js';
import type { Explanation } from './report/state.js';
import type { ShellText } from './script/inspect/shell-text.js';
import type { Rewrite } from './syntax/rewrites.js';

export interface Options
  extends MakeVersionOptions, HeaderOptions, VerdictOptions, LintOptions, ChecksOptions {
  /** The source's name, for the header and the messages. */
  path?: string | undefined;
  /** Collects what each shell will be given, for a checker such as ShellCheck. */
  shellTexts?: boolean | undefined;
  /** Collects what each rewritten rule and variable becomes, for an editor. */
  rewrites?: boolean | undefined;
}

export interface Result {
  /** The Makefile; undefined after an error, and for `lint`. Write it with `encode` if the input was not all UTF-8. */
  output: string | undefined;
  /** In source order. `fatal` is true for an error, false for a warning and absent for a note. `note` holds the hint. */
  messages: VFileMessage[];
  explanations: Explanation[];
  /** Empty unless the option asked for them. */
  shellTexts: ShellText[];
  /** The same. */
  rewrites: Rewrite[];
}

export interface FileResult extends Result {
  /** As it was named, or as the reader was asked for it. */
  path: string;
  /** False for a source that is only included, or started by a sub-make. Its output is not for writing. */
  named: boolean;
  /** What the reader gave. */
  source: string | Uint8Array;
}

export interface ProjectResult {
  /** False if any file has an error; then write none of them. */
  ok: boolean;
  /** The named sources in their order, then the others in make's. */
  files: FileResult[];
}

export const hasError = (files: Result[]): boolean =>
  files.some(({ messages }) => messages.some(({ fatal }) => fatal));
