import { setFlagsFromString } from 'node:v8';

/** Below this, loading node:v8 costs more than it saves. */
const largeSource = 500_000;

/**
 * A run is over before V8's optimising compiler pays for itself, except in the very hottest loops, so on a
 * large source it is told to wait longer; and the tree stays alive, so the young heap should grow at once.
 * V8 prints an error for a flag that it does not know, and these are the flags of Node 20's.
 */
export function tuneFor(source: Uint8Array): void {
  if (source.length < largeSource || !process.versions.v8.startsWith('11.')) return;
  setFlagsFromString('--interrupt-budget=1500000');
  setFlagsFromString('--semi-space-growth-factor=16');
}
