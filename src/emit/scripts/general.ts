import { getsLinesUnstripped, mayLackPrintf, onlyPosixShells } from '../../analysis/shell/shells.js';
import { report } from '../../report/report.js';
import { branchLines } from '../../script/branches.js';
import { edited } from '../../script/edits.js';
import { ifLenient } from '../../script/flags.js';
import type { Script } from '../../script/types.js';
import { byteLength } from '../../syntax/encoding.js';
import { shellLoader } from '../../syntax/shell/interpreters.js';
import { asCall } from '../../syntax/expressions/search.js';
import { mapReferences, mark, type Marked } from '../../syntax/marked.js';
import { argumentLimit, printCommand, printLines, weight } from './echo.js';
import { fence, protectHeredocs, shieldSubstitutions } from './heredocs.js';
import type { Job } from './job.js';
import { withLists } from './lists.js';
import { callWith } from '../quote.js';
import { hideOwnFolders } from './scratch.js';
import { withArgument } from '../../syntax/expressions/rewrite.js';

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

/** Whether printf may be a program, as in mksh, that the system cannot give the whole text. */
export const outgrowsPrintf = ({ script, context: { facts } }: Job): boolean =>
  weight(script.value) + script.borrowedBytes > argumentLimit / 2 ||
  script.lists.length > 0 ||
  mayLackPrintf(facts);

/** The command that takes the script as its last argument. */
function runnerOf(job: Job): Marked {
  const { interpreter, errexit, kind, needsSh } = job.script;
  if (kind === 'oneshell' && needsSh) {
    const flags = ifLenient(job.script, '-c', '$(.SHELLFLAGS)');
    return `exec ${mark('$(SHELL)')} ${flags}`;
  }
  if (!interpreter) return `${errexit ? 'set -e; ' : ifLenient(job.script, 'set +e; ')}eval`;
  const { value, borrowedBytes, lists } = job.script;
  const hasList = lists.some(({ use }) => use !== 'file');
  const loader = interpreter.loader ?? (hasList ? shellLoader : undefined);
  if (!loader && byteLength(value) + borrowedBytes >= argumentLimit) reportTooLarge(job);
  if (!loader || !(job.large || hasList)) return interpreter.command;
  hideOwnFolders(job.context);
  return callWith('mkpp.loadIfLarge', interpreter.command, `'${loader}'`);
}

/** The command that prints its arguments as the script's lines. */
function printerOf(job: Job): Marked {
  const { facts } = job.context;
  if (job.script.kind !== 'oneshell') return outgrowsPrintf(job) ? mark('$(mkpp.printAny)') : printCommand;
  if (!onlyPosixShells(facts)) return callWith('mkpp.printFor', mark('$(SHELL)'));
  return getsLinesUnstripped(facts) ? printCommand : mark('$(mkpp.printRecipe)');
}

/**
 * A function that prints the lines, and then the command that runs them. It needs no helper, and holds no `$` that
 * the first expansion of a template could take. A `define` puts it on one line, so the shell's line numbers are right.
 */
function forCannedRecipe(lines: Marked, runner: Marked, { errexit }: Script): Marked {
  const commands = `mkpp_lines() { ${lines}; \\\n}; ${runner} "\`mkpp_lines\`"`;
  return errexit ? `( ${commands} )` : `{ ${commands}; }`;
}

const quotedLoops = new Map([
  ['mkpp.batchLoop', 'mkpp.quotedLoop'],
  ['mkpp.commandLoop', 'mkpp.quotedCommands'],
]);

/** A loop has a helper that quotes it too, which spares the reader a call inside a call. */
function withQuotedLoop(source: string): string {
  const [quoter, value = ''] = asCall(source, 'call')?.args ?? [];
  const loop = quoter?.source === 'mkpp.quote' ? asCall(value, 'call') : undefined;
  const helper = quotedLoops.get(loop?.args[0].source ?? '');
  return loop && helper ? withArgument(loop, 0, helper) : source;
}

/** `echo` is undefined for a silent script, and else make text that may give an `@` after all. */
export function inGeneralForm(job: Job, echo: string | undefined): Marked {
  const { script, context } = job;
  const whole = edited(script.value, withLists(job, [...script.edits, ...protectHeredocs(script, context)]));
  const text = script.syntax ? shieldSubstitutions(whole, context.target) : whole;
  // An argument that starts with `-` would be read as an option; a blank line before it would shift the others.
  const body = script.interpreter && text.startsWith('-') ? ` ${text}` : text;
  const quoter = script.kind === 'oneshell' && script.needsSh ? 'mkpp.quoteUntabbed' : 'mkpp.quote';
  const words = printLines(branchLines(body), context.target, quoter);
  const lines = printerOf(job) + (script.lists.length ? mapReferences(words, withQuotedLoop) : words);
  const runner = (text.includes(fence) ? `${mark('$(mkpp.guard)')} ` : '') + runnerOf(job);
  if (context.canned) return forCannedRecipe(lines, runner, script);
  const opening =
    echo === undefined
      ? callWith('mkpp.begin', runner)
      : callWith('mkpp.echoed', runner, ...(echo ? [mark(echo)] : []));
  return `${opening} ${lines} \\\n${mark('$(mkpp.end)')}`;
}
