import { defaultFlags, flagChoices, recipesStartShell, shellChoices } from '../analysis/shells.js';
import { report } from '../report/report.js';
import { shellLoader } from '../syntax/interpreters.js';
import { mark, type Template } from '../syntax/template.js';
import { isPosix } from '../versions.js';
import { argumentLimit, stage, withText } from './echo.js';
import { sourceScript, textReference } from './file.js';
import type { Job } from './job.js';

/** How the text reaches the shell: in the recipe line, or in a file that make or the shell writes. */
export type Carrier = 'line' | 'file' | 'staged';

/**
 * For POSIX make a script gets a shell of its own: BSD make tests every line under `-j`, which turns
 * `set -e` off, and it does not read SHELL.
 */
function ownShell({ script, context }: Job): Template | undefined {
  const { facts, target } = context;
  if (!isPosix(target) || (script.kind === 'line' && !recipesStartShell(facts, target))) return undefined;
  const shell = mark(shellChoices(facts).length ? '$(SHELL)' : '$(mkpp.ownShell)');
  if (flagChoices(facts).length) return `${shell} ${mark('$(.SHELLFLAGS)')}`;
  return `${shell} ${defaultFlags(facts)}`;
}

/** The command that runs a script's final text. */
export function runText(job: Job, text: Template, carrier: Carrier): Template {
  const { script, context } = job;
  const { target, file } = context;
  const command = script.interpreter?.command ?? ownShell(job);
  // An argument that starts with `-` would be read as an option.
  const body = (script.errexit ? 'set -e\n' : command && text.startsWith('-') ? '\n' : '') + text;
  if (carrier === 'line') return withText(command ?? 'eval', body, target);
  if (carrier === 'file' && !command) return mark(sourceScript(job, body));

  const path =
    carrier === 'file' ? job.write(textReference(job, body)) : job.stage((name) => stage(body, name, target));
  if (!command) return `. ${path}`;
  const fits = Buffer.byteLength(body) < argumentLimit && !script.lists.some(({ use }) => use === 'loop');
  const loader = script.interpreter ? script.interpreter.loader : shellLoader;
  if (!fits && loader) return `MKPP_SCRIPT=${path} ${command} '${loader}'`;
  if (!fits) {
    const why = 'the system limits the one argument that holds a script to 128 KiB';
    report(file, 'text-too-large', script, why, 'give it to the command on standard input, with #@heredoc');
  }
  return `${command} "$(cat ${path})"`;
}
