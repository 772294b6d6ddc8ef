import type { Batches } from '../script/types.js';
import { shieldCommas } from './quote.js';

// $(NL)-foreach: make expands a list into one recipe line per batch.

/** Words a line when a list is only copied to a file: short enough for paths of 500 bytes. */
const wordsPerLine = 250;

/** Make text that gives the batches, each packed into one word. */
export function batchesOf({ size, words, through }: Pick<Batches, 'size' | 'words' | 'through'>): string {
  const split = `$(call mkpp.split,${size},${shieldCommas(words)})`;
  return through ? `$(foreach mkpp.batch,${split},$(call mkpp.pack,${shieldCommas(through)}))` : split;
}

/** A recipe line that adds a list to a file: one word a line, or `inline`. */
export const stageWords = (words: string, path: string, layout: 'lines' | 'inline'): string =>
  `$(call ${layout === 'lines' ? 'mkpp.putLines' : 'mkpp.putWords'},${path},${batchesOf({ size: wordsPerLine, words })})`;
