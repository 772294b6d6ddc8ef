import type { Context } from '../script/context.js';
import type { Request, Script, Strategy } from '../script/types.js';

/** One script on its way to becoming recipe lines, with the strategies chosen for it. */
export interface Job {
  script: Script;
  context: Context;
  /** The strategy for its text. */
  text: Strategy;
  /** The strategy for one of its lists. */
  strategyOf: (list: Request) => Strategy;
  /** A pragma says `strategy=file`, so the size does not matter. */
  alwaysFile: boolean;
  /** What is written out is too large for one recipe line. */
  large: boolean;
  /** No other command of the recipe comes before it. */
  first: boolean;
}
