import type { Plugin } from 'unified';
import { stateOf } from '../../src/report/state.js';
import type { Root } from '../../src/syntax/tree.js';

export interface VerdictOptions {
  /** Makes every warning an error. */
  strict?: boolean | undefined;
}

/** Puts the messages in source order and, if any is an error, throws the first: no half Makefile is made. */
export const verdict: Plugin<[VerdictOptions?], Root> = (options) => (_, file) => {
  file.messages.sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
  stateOf(file).explanations.sort((a, b) => a.line - b.line);
  if (options?.strict) for (const message of file.messages) message.fatal = true;
  const error = file.messages.find(({ fatal }) => fatal);
  if (error) throw error;
};
