// A version manager puts a shell script in front of an interpreter, which takes ten times as long to start as
// the interpreter does. The tests start them hundreds of times, so they get links to the programs themselves.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { which } from './tools.js';

const printOwnPath = {
  python3: ['-c', 'import sys; print(sys.executable)'],
  ruby: ['-e', 'puts RbConfig.ruby'],
  perl: ['-e', 'print $^X'],
  php: ['-r', 'echo PHP_BINARY;'],
};

export function setup() {
  const directory = mkdtempSync(join(tmpdir(), 'mkpp-programs-'));
  for (const [name, args] of Object.entries(printOwnPath)) {
    if (!which(name)?.includes('/shims/')) continue;
    const path = spawnSync(name, args, { encoding: 'utf8' }).stdout.trim();
    if (existsSync(path)) symlinkSync(path, join(directory, name));
  }
  process.env.PATH = `${directory}:${process.env.PATH}`;
  return () => rmSync(directory, { recursive: true, force: true });
}
