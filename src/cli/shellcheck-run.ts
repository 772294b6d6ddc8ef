import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { Trouble, codeOf, trouble } from './streams.js';

/** One entry of ShellCheck's `json1` format. Columns count code points. */
export interface Comment {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  code: number;
  message: string;
}

/** Their names are short, so this many fit any system's command line. */
const scriptsAtOnce = 8000;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The settings that ShellCheck would find for a script in this folder. */
export function settingsFor(folder: string): string {
  const places: string[] = [];
  for (let at = resolve(folder), last = ''; at !== last; [last, at] = [at, dirname(at)]) {
    places.push(join(at, '.shellcheckrc'), join(at, 'shellcheckrc'));
  }
  const config = process.env.XDG_CONFIG_HOME ?? join(homedir(), '.config');
  const path = [...places, join(homedir(), '.shellcheckrc'), join(config, 'shellcheckrc')].find(isFile);
  try {
    return path ? readFileSync(path, 'utf8') : '';
  } catch (error) {
    throw trouble(`read ${path ?? ''}`, error);
  }
}

function start(cwd: string, args: string[]): string {
  const { error, status, stdout, stderr } = spawnSync('shellcheck', args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
    env: {
      ...process.env,
      // A relative folder on PATH is relative to where mkpp was started.
      PATH: process.env.PATH?.replace(/[^:]+/g, (folder) => resolve(folder)),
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

function commentsIn(output: string): Comment[] {
  try {
    return [...(JSON.parse(output) as { comments: Comment[] }).comments];
  } catch {
    throw new Trouble('shellcheck did not answer in its json1 format; it must be version 0.7 or later');
  }
}

/**
 * Checks scripts, grouped by their settings, in one run. ShellCheck looks for settings beside a script, so each
 * group gets a folder with a copy. Returns the comments by settings and by script.
 */
export function runShellcheck(groups: Map<string, Set<string>>): Map<string, Map<string, Comment[]>> {
  const results = new Map<string, Map<string, Comment[]>>();
  const byFile = new Map<string, Comment[]>();
  let root: string | undefined;
  try {
    root = mkdtempSync(join(tmpdir(), 'mkpp-shellcheck-'));
    for (const [settings, scripts] of groups) {
      const folder = String(results.size);
      const byScript = new Map<string, Comment[]>();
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
    if (!names.length) start(root, ['--version']);
    for (let from = 0; from < names.length; from += scriptsAtOnce) {
      const output = start(root, names.slice(from, from + scriptsAtOnce));
      for (const comment of commentsIn(output)) byFile.get(comment.file)?.push(comment);
    }
    return results;
  } catch (error) {
    throw trouble('write the scripts for shellcheck', error);
  } finally {
    if (root) rmSync(root, { recursive: true, force: true });
  }
}
