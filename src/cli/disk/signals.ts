const signals = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

function release(): void {
  for (const signal of signals) process.off(signal, deliver);
}

function deliver(signal: NodeJS.Signals): void {
  release();
  process.kill(process.pid, signal);
}

/**
 * Makes a signal wait until the running code has returned, and so has removed its temporary files. Node calls a
 * listener only from its event loop.
 */
export function holdSignals(): void {
  for (const signal of signals) process.on(signal, deliver);
  // The loop looks for signals between any two of its turns.
  setImmediate(() => setImmediate(release));
}
