import { getsLinesUnstripped, mayLackPrintf, onlyPosixShells } from '../analysis/shell/shells.js';
import { report } from '../report/report.js';
import { branchLines } from '../script/branches.js';
import { edited } from '../script/edits.js';
import { ifLenient } from '../script/flags.js';
import type { Script } from '../script/types.js';
import { byteLength } from '../syntax/encoding.js';
import { shellLoader } from '../syntax/interpreters.js';
import { mark, type Template } from '../syntax/template.js';
import { argumentLimit, printCommand, printLines } from './echo.js';
import { fence, protectHeredocs } from './heredocs.js';
import type { Job } from './job.js';
import { withLists } from './lists.js';
import { callWith } from './quote.js';

// The general form of a script for GNU make: one quoted argument for each line; see runtime/script.mk.

export function reportTooLarge({ script, context }: Job): void {
  const why = 'the system limits the one argument that holds a script to 128 KiB';
  report(
    context.file,
    'text-too-large',
    script,
    why,
    'give it to the command on standard input, with #@heredoc',
  );
}

/** Whether the script, as one argument, may be over the system's limit. */
const outgrowsArgument = ({ value, borrowedBytes, lists }: Script): boolean =>
  byteLength(value) + borrowedBytes >= argumentLimit || lists.some(({ use }) => use !== 'file');

/** The command that takes the script as its last argument. */
function runnerOf(job: Job): Template {
  const { interpreter, errexit, kind, needsSh } = job.script;
  if (kind === 'oneshell' && needsSh) {
    const flags = ifLenient(job.script, '-c', '$(.SHELLFLAGS)');
    return `exec ${mark('$(SHELL)')} ${flags}`;
  }
  if (!interpreter) return `${errexit ? 'set -e; ' : ifLenient(job.script, 'set +e; ')}eval`;
  if (!outgrowsArgument(job.script)) return interpreter.command;
  const loader = interpreter.loader ?? (job.script.lists.length ? shellLoader : undefined);
  if (!loader) reportTooLarge(job);
  return callWith('mkpp.loader', interpreter.command, `'${loader ?? ''}'`);
}

/** The command that prints its arguments as the script's lines. */
function printerOf({ script, context: { facts }, large }: Job): Template {
  if (script.kind !== 'oneshell')
    return large || script.lists.length || mayLackPrintf(facts) ? mark('$(mkpp.printAny)') : printCommand;
  if (!onlyPosixShells(facts)) return callWith('mkpp.printFor', mark('$(SHELL)'));
  return getsLinesUnstripped(facts) ? printCommand : mark('$(mkpp.printRecipe)');
}

/**
 * A function that prints the lines, and then the command that runs them. It needs no helper, and holds no `$` that
 * the first expansion of a template could take. A `define` puts it on one line, so the shell's line numbers are right.
 */
function forCannedRecipe(lines: Template, runner: Template, { errexit }: Script): Template {
  const commands = `mkpp_lines() { ${lines}; \\\n}; ${runner} "\`mkpp_lines\`"`;
  return errexit ? `( ${commands} )` : `{ ${commands}; }`;
}

/** `echo` is undefined for a silent script, and else make text that may give an `@` after all. */
export function inGeneralForm(job: Job, echo: string | undefined): Template {
  const { script, context } = job;
  const text = edited(script.value, withLists(job, [...script.edits, ...protectHeredocs(script, context)]));
  // An argument that starts with `-` would be read as an option; a blank line before it would shift the others.
  const body = script.interpreter && text.startsWith('-') ? ` ${text}` : text;
  const quoter = script.kind === 'oneshell' && script.needsSh ? 'mkpp.quoteUntabbed' : 'mkpp.quote';
  const lines = printerOf(job) + printLines(branchLines(body), context.target, quoter);
  const runner = (text.includes(fence) ? `${mark('$(mkpp.guard)')} ` : '') + runnerOf(job);
  if (context.canned) return forCannedRecipe(lines, runner, script);
  const opening =
    echo === undefined
      ? callWith('mkpp.begin', runner)
      : callWith('mkpp.echoed', runner, ...(echo ? [mark(echo)] : []));
  return `${opening} ${lines} \\\n${mark('$(mkpp.end)')}`;
}
