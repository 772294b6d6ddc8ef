import { print } from '../streams.js';
import { backgroundFlag, doTask } from './background.js';
import { serve } from './server.js';

/** Editors add `--stdio` and their own process id by themselves. */
const isAccepted = (word: string): boolean => /^(--lsp|--stdio|--clientProcessId(=\d+)?|\d+)$/.test(word);

/** Runs `mkpp --lsp`. */
export function start(argv: string[]): void {
  const other = argv.find((word) => !isAccepted(word));
  if (other === undefined) serve();
  else if (other === backgroundFlag && process.send) process.once('message', doTask);
  else {
    print(
      2,
      `mkpp: error: --lsp cannot be used with '${other}'; the editor gives the files and the settings\n`,
    );
    process.exitCode = 2;
  }
}
