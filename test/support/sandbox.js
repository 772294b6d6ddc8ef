import { spawn } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';

export function shell(script, cwd, env = {}) {
  return new Promise((resolve, reject) => {
    const { PATH, HOME } = process.env;
    const child = spawn('/bin/sh', ['-c', script], {
      cwd,
      env: { PATH, HOME, LC_ALL: 'C.UTF-8', ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const [out, err] = [[], []];
    child.stdout.on('data', (data) => out.push(data));
    child.stderr.on('data', (data) => err.push(data));
    child.on('error', reject);
    child.on('close', (status) => {
      const bytes = Buffer.concat(out);
      resolve({ status, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString() });
    });
  });
}

export function writeFiles(directory, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(directory, name)), { recursive: true });
    fs.writeFileSync(join(directory, name), content);
  }
}

export function readFiles(directory) {
  const entries = fs
    .readdirSync(directory, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile());
  const paths = entries.map((entry) => join(entry.parentPath ?? entry.path, entry.name));
  return Object.fromEntries(paths.map((path) => [relative(directory, path), fs.readFileSync(path, 'utf8')]));
}

export async function inScratch(use) {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'mkpp-test-')));
  try {
    return await use(root);
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}

const quote = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/**
 * Runs a script beside some files, with `make` standing for the given make. `withShell` is passed to it as
 * SHELL. `litter` is what was left in TMPDIR.
 */
export function runMake(make, files, script, { withShell, keepFiles } = {}) {
  return inScratch(async (root) => {
    const [work, temp, bin, shells] = ['work', 'temp', 'bin', 'shells'].map((name) => join(root, name));
    for (const directory of [work, temp, bin, shells]) fs.mkdirSync(directory);
    writeFiles(work, files);
    if (withShell) {
      fs.symlinkSync(withShell.path, join(shells, withShell.name));
      const wrapper = `#!/bin/sh\nexec ${quote(make.path)} SHELL=${quote(join(shells, withShell.name))} "$@"\n`;
      fs.writeFileSync(join(bin, 'make'), wrapper, { mode: 0o755 });
    } else fs.symlinkSync(make.path, join(bin, 'make'));

    const result = await shell(script, work, { TMPDIR: temp, PATH: `${bin}:${process.env.PATH}` });
    // Some makes report a failed recipe on standard output.
    const stdout = result.stdout.replace(
      /^(.*: recipe for target .* failed|\*\*\* Error code .*|\nStop\.\n.*stopped in .*)\n/gm,
      '',
    );
    return { ...result, stdout, litter: fs.readdirSync(temp), files: keepFiles && readFiles(work) };
  });
}
