import type { Context } from '../../script/context.js';
import type { Joiner } from '../../script/joining/join.js';
import type { Script } from '../../script/types.js';

/** One script on its way to becoming recipe lines, with what has been chosen for it. */
export interface Job {
  script: Script;
  context: Context;
  /** Set if the script is joined. */
  join?: Joiner | undefined;
  /** Its text or one of its lists has the file strategy. */
  byFile: boolean;
  /** Its text has: only make can tell whether that fits on a command line. */
  textByFile: boolean;
  /** A pragma says `strategy=file`, so the size does not matter. */
  alwaysFile: boolean;
  /** What is written out is too large for one command line on some system. */
  large: boolean;
}
