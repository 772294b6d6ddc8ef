import type { Position } from 'unist';
import type { Span } from '../../syntax/references.js';

/** The shells that ShellCheck knows. */
export type Dialect = 'sh' | 'bash' | 'dash' | 'ksh';

/** What one shell will be given, for a checker to read. */
export interface ShellText {
  dialect: Dialect;
  /** It runs under `set -e`. */
  errexit: boolean;
  /**
   * The text twice, at the same length: with a plain word wherever make fills something in, and with a shell
   * variable there. Only what is wrong with both is wrong whatever make fills in.
   */
  readings: [asWords: string, asVariables: string];
  /** What make fills in may hold keywords, operators or quotes, so a syntax error proves nothing. */
  hidesSyntax: boolean;
  /** Whether something outside the text may set or read this shell variable. */
  shares: (variable: string) => boolean;
  /** Where a part of the text stands in the source; undefined if the author did not write it. */
  placeOf: (part: Span) => Position | undefined;
  /** Puts the references back in a message that quotes the text. */
  restore: (message: string) => string;
  /** Whether `#@allow` accepts a code at a place that `placeOf` gave. */
  allows: (code: `SC${number}`, place: Position) => boolean;
}

declare module '../../report/state.js' {
  interface State {
    /** Set it to an empty array to have `collectShell` fill it. */
    shellTexts?: ShellText[] | undefined;
  }
}
