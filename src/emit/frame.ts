import type { VFile } from 'vfile';
import { stateOf } from '../report/state.js';
import { printLine } from '../syntax/stringify.js';
import type { Statement } from '../syntax/tree.js';

// The generated lines that stand before and after the user's text.

function addOnce(lines: Statement[], node: Statement): void {
  const text = printLine(node);
  if (!lines.some((other) => other.type === node.type && printLine(other) === text)) lines.push(node);
}

/** For a line that make needs while it reads the file. */
export function addToStart(file: VFile, node: Statement): void {
  addOnce(stateOf(file).prelude, node);
}

/** For a line that only recipes need. */
export function addToEnd(file: VFile, node: Statement): void {
  addOnce(stateOf(file).epilogue, node);
}
