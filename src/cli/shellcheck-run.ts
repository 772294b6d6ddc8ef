import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import path, { join, type PlatformPath } from 'node:path';
import { foldersFrom } from './disk/paths.js';
import { holdSignals } from './disk/signals.js';
import { Trouble, codeOf, trouble } from './streams.js';

/** One entry of ShellCheck's `json1` format. Columns count code points. */
export interface Remark {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  code: number;
  message: string;
}

/** Cuts names into runs that fit a command line: 32,767 characters on Windows, and 128 KiB or more elsewhere. */
export function commandLines(names: string[], system: PlatformPath = path): string[][] {
  const longest = names.reduce((most, { length }) => Math.max(most, length), 0);
  // Each argument also costs a space, or a NUL and a pointer.
  const count = Math.floor(system.sep === '/' ? 120_000 / (longest + 9) : 30_000 / (longest + 1));
  return Array.from({ length: Math.ceil(names.length / count) }, (_, index) =>
    names.slice(index * count, (index + 1) * count),
  );
}

/** PATH for a program that runs in another folder. Windows allows quotes round an entry. */
export const absoluteFolders = (list: string, system: PlatformPath = path): string =>
  list
    .split(system.delimiter)
    .map((folder) => system.resolve(system.sep === '/' ? folder : folder.replaceAll('"', '')))
    .join(system.delimiter);

function isFile(name: string): boolean {
  try {
    return statSync(name).isFile();
  } catch {
    return false;
  }
}

/** The settings that ShellCheck would find for a script in this folder. */
export function settingsFor(folder: string): string {
  const places = foldersFrom(folder).flatMap((at) => [join(at, '.shellcheckrc'), join(at, 'shellcheckrc')]);
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  // An empty variable counts as none.
  const config = XDG_CONFIG_HOME || (process.platform === 'win32' && APPDATA) || join(homedir(), '.config');
  const name = [...places, join(homedir(), '.shellcheckrc'), join(config, 'shellcheckrc')].find(isFile);
  try {
    return name ? readFileSync(name, 'utf8') : '';
  } catch (error) {
    throw trouble(`read ${name ?? ''}`, error);
  }
}

function spawnShellcheck(cwd: string, args: string[]): string {
  const { error, status, stdout, stderr } = spawnSync('shellcheck', args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
    env: {
      ...process.env,
      PATH: process.env.PATH && absoluteFolders(process.env.PATH),
      // ShellCheck reads these before its arguments, and keeps the first format that it is given.
      SHELLCHECK_OPTS: `--format=json1 ${process.env.SHELLCHECK_OPTS ?? ''}`,
    },
  });
  if (codeOf(error) === 'ENOENT') {
    throw new Trouble(
      '--shellcheck needs shellcheck on PATH; install it with `apt install shellcheck` or ' +
        '`brew install shellcheck`, or see https://www.shellcheck.net',
    );
  }
  if (error) throw trouble('run shellcheck', error);
  if (status !== 0 && status !== 1)
    throw new Trouble(`shellcheck failed: ${stderr.trim().split('\n')[0] ?? ''}`);
  return stdout;
}

function commentsIn(output: string): Remark[] {
  try {
    return [...(JSON.parse(output) as { comments: Remark[] }).comments];
  } catch {
    throw new Trouble('shellcheck did not answer in its json1 format; it must be version 0.7 or later');
  }
}

/**
 * Checks scripts, grouped by their settings, in one run. ShellCheck looks for settings beside a script, so each
 * group gets a folder with a copy. Returns the comments by settings and by script.
 */
export function runShellcheck(groups: Map<string, Set<string>>): Map<string, Map<string, Remark[]>> {
  const results = new Map<string, Map<string, Remark[]>>();
  const byFile = new Map<string, Remark[]>();
  let root: string | undefined;
  holdSignals();
  try {
    root = mkdtempSync(join(tmpdir(), 'mkpp-shellcheck-'));
    for (const [settings, scripts] of groups) {
      const folder = String(results.size);
      const byScript = new Map<string, Remark[]>();
      results.set(settings, byScript);
      mkdirSync(join(root, folder));
      writeFileSync(join(root, folder, '.shellcheckrc'), settings);
      for (const script of scripts) {
        const [name, comments] = [`${folder}/${byScript.size}`, []];
        writeFileSync(join(root, name), script);
        byScript.set(script, comments);
        byFile.set(name, comments);
      }
    }
    const names = [...byFile.keys()];
    // With nothing to check, a missing shellcheck is still worth knowing of.
    if (!names.length) spawnShellcheck(root, ['--version']);
    for (const some of commandLines(names))
      for (const comment of commentsIn(spawnShellcheck(root, some))) byFile.get(comment.file)?.push(comment);
    return results;
  } catch (error) {
    throw trouble('write the scripts for shellcheck', error);
  } finally {
    if (root) rmSync(root, { recursive: true, force: true });
  }
}
