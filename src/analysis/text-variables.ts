import type { Template } from '../syntax/template.js';
import type { Define } from '../syntax/tree.js';

export interface TextVariable {
  bytes: number;
  runsMake: boolean;
  /** What runs it when it stands alone as a command, if not the shell. */
  interpreter?: Template | undefined;
  /** A copy without make's prefix characters, for running it, and the prefix of its first line. */
  runnable?: { definition: Define; flags: string };
}
